// Package shareddata gives tests the public catalogues and reference results that are kept beside
// the checkout, in ../shared.
package shareddata

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Read returns a file under ../shared. Where it is absent the test is skipped, or fails under CI.
func Read(t testing.TB, name string) []byte {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	data, err := os.ReadFile(filepath.Join(filepath.Dir(here), "../../../../shared", name))
	if os.IsNotExist(err) && os.Getenv("CI") != "true" {
		t.Skipf("skipped: ../shared/%s is absent", name)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}
