package pairs

import "wtheta/core/sky"

// Words returns the rule as a list of numbers, which can be sent to a worker or hashed.
func (r Rule) Words() []float64 {
	g := r.Gridding
	words := []float64{float64(one(r.Auto)), float64(r.Classes), float64(r.Width), float64(g.Seed), float64(len(r.Edges))}
	for _, axis := range g.Frame {
		words = append(words, axis[:]...)
	}
	for _, edge := range r.Edges {
		words = append(words, float64(edge))
	}
	for k, level := range g.Levels {
		words = append(words, float64(level), float64(g.Runs[k]))
	}
	return words
}

// RuleOf is the inverse of [Rule.Words].
func RuleOf(words []float64) (r Rule) {
	take := func(n int) (first []float64) {
		first, words = words[:n], words[n:]
		return first
	}
	head, g := take(5), &r.Gridding
	r.Auto, r.Classes, r.Width, g.Seed = head[0] == 1, int(head[1]), int(head[2]), int(head[3])
	for axis := range g.Frame {
		g.Frame[axis] = [3]float64(take(3))
	}
	for _, edge := range take(int(head[4])) {
		r.Edges = append(r.Edges, sky.Angle(edge))
	}
	for len(words) > 0 {
		method := take(2)
		g.Levels, g.Runs = append(g.Levels, int(method[0])), append(g.Runs, int(method[1]))
	}
	return r
}
