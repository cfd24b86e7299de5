package resolved

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/classes"
)

// nearShare is how much of an outside class's overlap with the next bin counts as near.
const nearShare = 0.98

// divide gives each shell its amplitude. That is its class's, or beyond a truncated edge the nearest class's.
//
// An outside class may be wide, and its own correlation then comes from far away, where clustering
// differs from that of the objects which leak into the bins. So where most of it is far, the shells
// near the edge have an amplitude of their own.
func (m *Model) divide(all []classes.Class, p profile) {
	m.amplitude = slices.Clone(m.shells.Class)
	inside := func(class int) bool { return class >= 0 }
	first := slices.IndexFunc(m.amplitude, inside)
	for x, class := range m.amplitude {
		if !inside(class) {
			m.amplitude[x] = m.amplitude[max(x-1, first)]
		}
	}
	targets := 0
	for class := range all {
		m.owner = append(m.owner, class)
		if all[class].Target {
			targets++
		}
	}
	for class := targets; class < len(all); class++ {
		var outwards []int
		for x, own := range m.shells.Class {
			if own == class {
				outwards = append(outwards, x)
			}
		}
		neighbour := targets - 1
		if len(outwards) > 0 && outwards[0] == first {
			slices.Reverse(outwards)
			neighbour = 0
		}
		if far := m.far(p, outwards, class, neighbour); len(far) > 0 && len(m.owner) < len(m.products)-2 {
			for _, x := range far {
				m.amplitude[x] = len(m.owner)
			}
			m.owner = append(m.owner, class)
		}
	}
}

// far returns those of an outside class's shells, listed from the edge outwards, that are to have
// an amplitude of their own.
func (m *Model) far(p profile, outwards []int, class, neighbour int) []int {
	shared, own := make([]float64, len(outwards)), make([]float64, len(outwards))
	for k, x := range outwards {
		shared[k], own[k] = p.sums[class][x]*p.sums[neighbour][x], p.sums[class][x]*p.sums[class][x]
	}
	near, left := 0, nearShare*floats.Sum(shared)
	for ; near < len(shared) && left > 0; near++ {
		left -= shared[near]
	}
	if near == 0 || !(floats.Sum(own[near:]) > floats.Sum(own)/4) {
		return nil
	}
	return outwards[near:]
}
