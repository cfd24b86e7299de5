package report

import (
	"slices"

	"wtheta/core/internal/cosmology"
	"wtheta/core/internal/field"
	"wtheta/core/internal/physics"
	"wtheta/core/internal/sample"
	"wtheta/core/internal/slicefit"
	"wtheta/core/powerlaw"
	"wtheta/core/result"
	"wtheta/core/settings"
)

// Prepared is the part of a report that needs no counts, and so can be made while other workers count.
type Prepared struct {
	sky result.Sky
	// footprint holds the separations of all pairs of positions.
	footprint powerlaw.Separations

	cosmology cosmology.Parameters
	matter    *cosmology.Matter // nil until a class has redshifts
	// These hold the depths of each class's two channels, and of the true class. Any may be nil.
	standard, weighted, truly []*physics.Depth
}

// Prepare returns that of a sample on its field.
func Prepare(objects *sample.Sample, f *field.Field, s settings.Settings) *Prepared {
	p := &Prepared{
		sky: skyOf(objects, f), footprint: powerlaw.InFootprint(f.RandomSet.Points, float64(f.Area)),
		cosmology: cosmology.Parameters(s.Fit.Cosmology.WithDefaults()),
	}
	for _, class := range objects.Described {
		own := p.depths(class.TrueNZ)
		p.standard, p.weighted, p.truly = append(p.standard, own[0]), append(p.weighted, own[1]), append(p.truly, own[2])
	}
	return p
}

// depths returns those of a class. Equal distributions share one.
func (p *Prepared) depths(n *result.TrueNZ) (own [3]*physics.Depth) {
	if n == nil {
		return own
	}
	densities := [][]float64{n.Standard, n.Weighted, n.Density}
	for i, density := range densities {
		if same := slices.IndexFunc(densities[:i], func(other []float64) bool { return slices.Equal(other, density) }); same >= 0 {
			own[i] = own[same]
		} else if own[i] = p.depth(n.Edges, density); own[i] != nil {
			own[i].Matter() // which it keeps
		}
	}
	return own
}

func (p *Prepared) depth(edges, density []float64) *physics.Depth {
	if p.matter == nil {
		p.matter = cosmology.NewMatter(p.cosmology)
	}
	return physics.NewDepth(p.matter, edges, density)
}

// resolvedDepths returns those of the true classes for the size of the redshift errors that Resolved uses.
func (p *Prepared) resolvedDepths(fit *slicefit.Fit) (depths []*physics.Depth) {
	for _, shares := range fit.True {
		density := make([]float64, len(shares))
		for x, share := range shares {
			density[x] = share / (fit.Shells[x+1] - fit.Shells[x])
		}
		depths = append(depths, p.depth(fit.Shells, density))
	}
	return depths
}
