// Package plain moves Go values to and from JSON's data model, by their json tags.
//
// It stands in for encoding/json, which would add 0.45 MB to the gzipped module. Unlike that, it
// writes NaN and the infinities as null and a nil slice as [], and the tag ",inline" puts a field's
// own fields in its place.
package plain

import (
	"reflect"
	"strings"
)

// eachField visits the tagged fields of a struct.
func eachField(v reflect.Value, visit func(name string, omitEmpty bool, field reflect.Value)) {
	for i := range v.NumField() {
		name, option, _ := strings.Cut(v.Type().Field(i).Tag.Get("json"), ",")
		if option == "inline" {
			eachField(v.Field(i), visit)
		} else if name != "" && name != "-" {
			visit(name, option == "omitempty", v.Field(i))
		}
	}
}
