package pairs

import (
	"reflect"
	"slices"
	"testing"
)

// fillIn gives every field of a value another number, and every list two items.
func fillIn(v reflect.Value, next *float64) {
	*next++
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			fillIn(v.Field(i), next)
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			fillIn(v.Index(i), next)
		}
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(int64(*next))
	default:
		v.SetFloat(*next + 0.1)
	}
}

func TestARulesWordsHoldEveryField(t *testing.T) {
	var gridded Rule
	fillIn(reflect.ValueOf(&gridded).Elem(), new(float64))
	gridded.Reach = nil //nolint:staticcheck // which has no effect
	for _, rule := range []Rule{gridded, {Edges: degrees(0, 1, 2), Classes: 3, Width: 6}} {
		if got := RuleOf(rule.Words()); !reflect.DeepEqual(got, rule) {
			t.Errorf("got %+v, want %+v", got, rule)
		}
	}
}

func TestAnAccuracysWordsHoldEveryField(t *testing.T) {
	var a Accuracy
	fillIn(reflect.ValueOf(&a).Elem(), new(float64))
	for field, value := range reflect.ValueOf(a).Fields() {
		if value.Kind() == reflect.Slice {
			value = value.Index(1)
		}
		if !slices.Contains(a.Words(), value.Float()) {
			t.Errorf("%s is missing from %v", field.Name, a.Words())
		}
	}
}
