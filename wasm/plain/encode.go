package plain

import (
	"math"
	"reflect"
	"strconv"
)

// Encode returns a value as JSON text.
func Encode(value any) []byte { return appendValue(nil, reflect.ValueOf(value)) }

func appendValue(out []byte, v reflect.Value) []byte {
	switch {
	case !v.IsValid():
		return append(out, "null"...)
	case v.CanInt():
		return strconv.AppendInt(out, v.Int(), 10)
	case v.CanUint():
		return strconv.AppendUint(out, v.Uint(), 10)
	case v.CanFloat() && (math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0)):
		return append(out, "null"...)
	case v.CanFloat():
		return strconv.AppendFloat(out, v.Float()+0, 'g', -1, 64) // adding 0 turns −0 into 0
	}
	switch v.Kind() {
	case reflect.Bool:
		return strconv.AppendBool(out, v.Bool())
	case reflect.String:
		return appendString(out, v.String())
	case reflect.Pointer, reflect.Interface:
		return appendValue(out, v.Elem())
	case reflect.Slice, reflect.Array:
		out = append(out, '[')
		for i := range v.Len() {
			out = appendValue(separate(out), v.Index(i))
		}
		return append(out, ']')
	case reflect.Struct:
		out = append(out, '{')
		eachField(v, func(name string, omitEmpty bool, field reflect.Value) {
			if empty := field.IsZero() || field.Kind() == reflect.Slice && field.Len() == 0; !empty || !omitEmpty {
				out = appendValue(append(appendString(separate(out), name), ':'), field)
			}
		})
		return append(out, '}')
	}
	panic("plain: cannot encode a " + v.Type().String())
}

// separate appends a comma, except at the start of an array or object.
func separate(out []byte) []byte {
	if last := out[len(out)-1]; last == '[' || last == '{' {
		return out
	}
	return append(out, ',')
}

func appendString(out []byte, text string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	for _, b := range []byte(text) {
		if b < ' ' || b == '"' || b == '\\' {
			out = append(out, '\\', 'u', '0', '0', hex[b>>4], hex[b&15])
		} else {
			out = append(out, b)
		}
	}
	return append(out, '"')
}
