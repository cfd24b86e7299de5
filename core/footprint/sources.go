package footprint

import (
	"math"
	"math/rand/v2"

	"wtheta/core/fault"
	"wtheta/core/internal/wcs"
	"wtheta/core/nearby"
	"wtheta/core/sky"
)

const (
	// Probes that measure R: to 0.3% where it shapes the footprint, and to 1% for a check.
	shapingProbes, checkingProbes = 2000, 200
	// mostlyEdge is the outline.edge above which an inferred footprint is more border than inside.
	mostlyEdge = 1.5
	// checkedRandoms is the least number of given randoms that stand for their footprint.
	checkedRandoms = 20_000
)

// A builder makes a footprint from one of its sources: the objects, their box, a mask or randoms.
type builder struct {
	*Footprint
	// objects are those of uncut that pass the cuts. Until the end, KeptObjects counts rows of objects.
	objects, uncut []sky.Vec
	given          Given
	options        Options
	random         *rand.PCG
	// compare warns where the objects do not match the footprint.
	compare func()
}

// fill makes a region the footprint, and draws its randoms.
func (b *builder) fill(r region) {
	objects := len(b.objects)
	if b.KeptObjects != nil {
		objects = len(b.KeptObjects)
	}
	b.Area = r.area
	b.Randoms = r.draw(max(int(math.Round(b.options.RandomRatio*float64(objects))), 2), b.random)
}

// evidence is that of the objects, for a check.
func (b *builder) evidence() *evidence { return newEvidence(nearby.New(b.objects), checkingProbes) }

func (b *builder) fromObjects() error {
	o, err := b.outline(nil)
	if err != nil {
		return err
	}
	if o == nil {
		return b.fromBoxAlone()
	}
	r, err := b.cut(o.region)
	if err != nil {
		return err
	}
	b.Source = "auto"
	b.fill(r)
	b.warnInferred(o)
	b.warnRagged(o)
	return nil
}

// fromBoxAlone is for objects that are too few to infer a footprint from.
func (b *builder) fromBoxAlone() error {
	r, err := b.box()
	if err != nil {
		return err
	}
	b.fill(r)
	b.warnFewObjects("so it is taken to be their bounding box in RA and Dec. If they do not fill that box, w(θ) is too high: give randoms or a mask.")
	return nil
}

func (b *builder) fromBox() error {
	if b.options.Intersect {
		return b.fromObjects() // the objects' footprint lies within their box
	}
	r, err := b.box()
	if err != nil {
		return err
	}
	b.compare = func() { b.warnExcess("the bounding box", b.evidence().excess(r.sample)) }
	b.fill(r)
	return nil
}

// box returns the objects' bounding box, after the cuts.
func (b *builder) box() (region, error) {
	bounds, err := boundingBox(b.uncut)
	if err != nil {
		return region{}, err
	}
	b.Source = "box"
	return b.cut(bounds.region())
}

func (b *builder) fromMask(given *Mask) error {
	m := given.mask
	b.Source, b.Resolution = "mask", m.Resolution
	b.Warnings = append(b.Warnings, m.Warnings...)
	inside := rowsIn(m.Weight, b.objects)
	if len(inside) == 0 {
		return fault.New(fault.EmptySample, "%s: none of the %s objects lies inside this mask. If it marks bad sky, give it as a mask to exclude. "+
			"Else check that it is this catalogue's, and that its coordinates and any ORDERING are right.", m.Name, fault.Count(len(b.objects)))
	}
	if b.options.Intersect {
		b.keepObjects(inside)
		o, err := b.outlineToIntersect(m.Frame)
		if err != nil {
			return err
		}
		if o != nil {
			if m = within(*m, o.cover); m.Area == 0 {
				return noCommonSky("the mask")
			}
		}
		b.warnIntersected("the mask", 1-m.Area/given.Area())
	}
	r, err := b.cut(maskRegion(m))
	if err != nil {
		return err
	}
	if !b.options.Intersect {
		b.compare = func() {
			b.warnExcess("the mask", b.evidence().excess(r.sample))
			b.warnStrays("the mask", 1-float64(len(inside))/float64(len(b.objects)))
		}
	}
	b.fill(r)
	return nil
}

func (b *builder) fromRandoms(randoms []sky.Vec) error {
	b.Source, b.Randoms = "randoms", randoms
	if b.options.Intersect {
		return b.intersectRandoms()
	}
	// A check needs no more of the randoms than this, and indexing them all would take longer than it.
	checked, others := halves(nearby.Sample(randoms, 2*max(checkedRandoms, len(b.objects)/4), 0))
	if len(checked) < fewestPoints {
		checked = randoms
	}
	index := nearby.New(checked)
	b.Area = coveredArea(index)
	b.compare = func() {
		b.warnExcess("the randoms", b.evidence().excess(samplerOf(randoms)))
		b.warnStrays("the randoms", newEvidence(index, checkingProbes).strays(b.objects, others))
	}
	return nil
}

func (b *builder) intersectRandoms() error {
	randoms := b.Randoms
	index := nearby.New(nearby.Sample(randoms, max(5*checkedRandoms, len(b.objects)), 0))
	if s := newEvidence(index, shapingProbes); s != nil {
		o, err := s.infer()
		if err != nil {
			return err
		}
		b.keepObjects(rowsIn(o.weight, b.objects))
	}
	area := coveredArea(index)
	o, err := b.outlineToIntersect(nil)
	if err != nil {
		return err
	}
	if o != nil {
		b.keepRandoms(rowsIn(o.weight, randoms))
	}
	if len(b.Randoms) < 2 || b.KeptObjects != nil && len(b.KeptObjects) == 0 {
		return noCommonSky("the randoms")
	}
	kept := float64(len(b.Randoms)) / float64(len(randoms))
	b.Area = area * kept
	b.warnIntersected("the randoms", 1-kept)
	return nil
}

// outlineToIntersect is [builder.outline] with the warnings of an intersection.
func (b *builder) outlineToIntersect(frame *wcs.Frame) (*outline, error) {
	o, err := b.outline(frame)
	switch {
	case o != nil:
		b.warnRagged(o)
	case err == nil:
		b.warnFewObjects("so the intersection cannot remove the sky that they leave empty. " +
			"Any such sky makes w(θ) too high: give randoms or a mask without it.")
	}
	return o, err
}

// rowsIn returns the rows of the points that have a weight. It is never nil.
func rowsIn(weight func(sky.Vec) float32, points []sky.Vec) []int32 {
	rows := make([]int32, 0, len(points))
	for i, p := range points {
		if weight(p) > 0 {
			rows = append(rows, int32(i))
		}
	}
	return rows
}

func (b *builder) keepObjects(rows []int32) {
	if len(rows) < len(b.objects) {
		b.KeptObjects = rows
	}
}

func (b *builder) keepRandoms(rows []int32) {
	if len(rows) == len(b.Randoms) {
		return
	}
	kept := make([]sky.Vec, len(rows))
	for i, row := range rows {
		kept[i] = b.Randoms[row]
	}
	b.KeptRandoms, b.Randoms = rows, kept
}
