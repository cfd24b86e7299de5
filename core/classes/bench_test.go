package classes_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/table"
)

func field(n int, names []string, more ...values) *table.Table {
	random := rand.New(rand.NewPCG(1, 2))
	ra, dec := make(values, n), make(values, n)
	for row := range n {
		ra[row], dec[row] = 100+10*random.Float64(), 10*random.Float64()
	}
	return table.FromColumns("field", append([]string{"ra", "dec"}, names...), append([]values{ra, dec}, more...))
}

// BenchmarkTableToClasses times each step from columns in memory, with five randoms for each object.
func BenchmarkTableToClasses(b *testing.B) {
	for _, n := range []int{70_000, 700_000, 3_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			step := func(name string, run func() error) {
				b.Run(name, func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						if err := run(); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
			randoms := field(5*n, nil)
			step("randoms", func() error { _, err := catalog.LoadRandoms(randoms, catalog.Options{}); return err })

			drawn := survey(n, 1)
			objects := field(n, []string{"z_phot", "z_true", "z_err"}, drawn.Z, drawn.ZTrue, repeat(0.055, n))
			step("objects", func() error { _, err := catalog.Load(objects, nil, catalog.Options{}); return err })

			drawn.ZErr = repeat(0.055, n)
			c := placed(drawn)
			for _, method := range []string{classes.None, classes.Spec, classes.SpecRescale, classes.Self} {
				step(method, func() error {
					_, err := classes.Assign(c, options{ZEdges: values{0.7, 0.8, 0.9, 1}, Calibrate: method})
					return err
				})
			}
		})
	}
}
