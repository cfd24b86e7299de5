package estimate

// Channels holds a weight for each class and object, as [class][object].
type Channels [][]float64

// Indicator returns the channels of the Standard estimate, or of Truth: an object's survey weight
// s in its own class and 0 in the others. A nil s is 1 for all.
func Indicator(class []uint8, classes int, s []float64) Channels {
	u := make(Channels, classes)
	for a := range u {
		u[a] = make([]float64, len(class))
	}
	for i, a := range class {
		u[a][i] = 1
		if s != nil {
			u[a][i] = s[i]
		}
	}
	return u
}

// Weighted returns the channels u_i^a = s_i q_i^a, by which every object counts in every class.
func Weighted(q [][]float64, s []float64) Channels {
	if s == nil {
		return q
	}
	u := make(Channels, len(q))
	for a := range u {
		u[a] = make([]float64, len(s))
		for i, weight := range s {
			u[a][i] = weight * q[a][i]
		}
	}
	return u
}

// Pair names the correlation between two classes.
type Pair struct{ A, B int }

// Pairs lists the correlations of some classes with A ≤ B, row by row: 00, 01, 02, 11, 12, 22.
func Pairs(classes int) []Pair {
	var pairs []Pair
	for a := range classes {
		for b := a; b < classes; b++ {
			pairs = append(pairs, Pair{a, b})
		}
	}
	return pairs
}
