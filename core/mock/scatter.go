package mock

import (
	"math"
	"math/rand/v2"

	"wtheta/core/sky"
)

// reach is how many scales s beyond the field a clump is still followed. Its galaxies spread by
// s/2 along each axis, so it is 4σ, and even on the field's edge only 3 in 100,000 are lost.
const reach = 2

// A cascade draws the galaxies of one structure after another. Most of the smallest clumps hold no
// galaxy, so only occupied ones are drawn: time follows the number of galaxies, not the area.
type cascade struct {
	*Field
	random *rand.Rand
	step   [rungs]float64 // σ of a child's offset from its clump, along each axis
	within [rungs + 1]limits

	// Of the present structure:
	extent   span
	children [rungs]float64 // the mean number of a clump's children that are occupied, or galaxies
	occupied [rungs]float64 // the chance that a clump holds a galaxy: 1 − exp(−children)
}

// limits bound a box around RA = 180° on the equator.
type limits struct{ ra, dec sky.Angle }

// scatter fills RA, Dec and ZTrue.
func (f *Field) scatter(random *rand.Rand) {
	m := &f.model
	c := cascade{Field: f, random: random}
	for l, r := range m.ladder {
		// Two galaxies of a clump differ by twice the variance of all the steps below it: s²/2.
		variance := r.scale * r.scale / 4
		if l+1 < rungs {
			variance -= m.ladder[l+1].scale * m.ladder[l+1].scale / 4
		}
		c.step[l] = math.Sqrt(variance)
		dec := m.side/2 + sky.Angle(reach*r.scale)
		c.within[l] = limits{m.side/2 + sky.Angle(reach*r.scale/math.Cos(float64(dec))), dec}
	}
	c.within[rungs] = limits{m.side / 2, m.side / 2}

	room := f.Options.Galaxies + f.Options.Galaxies/8
	f.RA, f.Dec, f.ZTrue = make([]float64, 0, room), make([]float64, 0, room), make([]float64, 0, room)
	width := 0.0
	for _, class := range m.classes {
		width += class.width()
	}
	density := float64(f.Options.Galaxies) / (f.Area() * width)
	if m.depth > 0 {
		all, half := m.redshifts(), m.depth/2
		c.structures(span{all.lo - half, all.hi + half}, density, func(z float64) span { return span{z - half, z + half} })
		return
	}
	for _, class := range m.classes {
		c.structures(class, density, func(float64) span { return class })
	}
}

// structures draws those whose redshift lies in a range, for a density of galaxies per steradian
// and unit of redshift. They are drawn at the rate of the weakest amplitude, and thinned.
func (c *cascade) structures(centers span, density float64, extent func(z float64) span) {
	m, top := &c.model, c.within[0]
	weakest := 1 - math.Abs(m.evolution)
	rate := m.ladder[0].clumps * boxArea(top.ra, top.dec) / weakest
	for z := centers.lo + c.random.ExpFloat64()/rate; z < centers.hi; z += c.random.ExpFloat64() / rate {
		c.extent = extent(z)
		amplitude := m.amplitude((c.extent.lo + c.extent.hi) / 2)
		if c.random.Float64()*amplitude >= weakest || !m.touches(c.extent) {
			continue
		}
		below := density * amplitude // occupied children per unit of volume, as ν counts clumps
		for l := rungs - 1; l >= 0; l-- {
			c.children[l] = below / m.ladder[l].clumps
			c.occupied[l] = -math.Expm1(-c.children[l])
			below = m.ladder[l].clumps * c.occupied[l]
		}
		if c.random.Float64() < c.occupied[0] {
			ra := float64(top.ra) * (2*c.random.Float64() - 1)
			c.clump(0, ra, math.Asin(math.Sin(float64(top.dec))*(2*c.random.Float64()-1)))
		}
	}
}

// touches reports whether any true class has redshifts in a range.
func (m *model) touches(s span) bool {
	for _, class := range m.classes {
		if s.lo < class.hi && s.hi >= class.lo {
			return true
		}
	}
	return false
}

// clump draws the children of an occupied clump on rung l, at a position in radians from the
// field's centre. They are the arrivals of a Poisson process, given that there is at least one.
func (c *cascade) clump(l int, ra, dec float64) {
	sinDec, cosDec := math.Sincos(dec)
	first := -math.Log1p(-c.random.Float64() * c.occupied[l])
	for t := first; t < c.children[l]; t += c.random.ExpFloat64() {
		// A step in the tangent plane, projected back on to the sphere.
		east, north := c.step[l]*c.random.NormFloat64(), c.step[l]*c.random.NormFloat64()
		out, up := cosDec-north*sinDec, sinDec+north*cosDec
		childRA, childDec := ra+math.Atan(east/out), math.Atan(up/math.Sqrt(out*out+east*east))
		switch within := c.within[l+1]; {
		case math.Abs(childRA) > float64(within.ra) || math.Abs(childDec) > float64(within.dec):
		case l+1 < rungs:
			c.clump(l+1, childRA, childDec)
		default:
			c.galaxy(childRA, childDec)
		}
	}
}

func (c *cascade) galaxy(ra, dec float64) {
	z := c.extent.lo + c.extent.width()*c.random.Float64()
	if c.model.touches(span{z, z}) {
		c.RA = append(c.RA, 180+sky.Angle(ra).Degrees())
		c.Dec = append(c.Dec, sky.Angle(dec).Degrees())
		c.ZTrue = append(c.ZTrue, z)
	}
}
