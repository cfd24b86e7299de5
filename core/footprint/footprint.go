// Package footprint says which part of the sky a catalogue covers, and fills it with randoms.
package footprint

import (
	"math"
	"math/rand/v2"

	"wtheta/core/fault"
	"wtheta/core/nearby"
	"wtheta/core/sky"
	"wtheta/core/table"
)

// Options says how to find the footprint.
type Options struct {
	Footprint   string  `json:"footprint,omitempty"`
	RandomRatio float64 `json:"randomRatio,omitempty"`
	Intersect   bool    `json:"intersect,omitempty"`
}

// Given is what the user brought. At most one field is set.
type Given struct {
	Randoms []sky.Vec
	Mask    *Mask
}

// Mask is a map of the covered sky.
type Mask struct{}

// ReadMask reads a HEALPix or HealSparse mask.
func ReadMask(t *table.Table) (*Mask, error) {
	return nil, fault.New(fault.UnreadableFile, "%s: masks cannot be read yet.", t.Name)
}

// Footprint is the covered sky, as randoms.
type Footprint struct {
	Source                   string
	Area                     float64
	Resolution               sky.Angle
	Randoms                  []sky.Vec
	KeptRandoms, KeptObjects []int32
	Warnings                 fault.Warnings
}

// Build finds the footprint of the objects.
func Build(objects []sky.Vec, given Given, o Options, seed uint64) (*Footprint, error) {
	if given.Randoms != nil {
		sample := nearby.Sample(given.Randoms, 5000, seed)
		index, area := nearby.New(sample), 0.0
		probes := nearby.Sample(sample, 200, seed)
		for _, p := range probes {
			c := min(index.NeighborChord(p, 8), 2)
			area += math.Pi * c * c / 8 * float64(len(sample)) / float64(len(probes))
		}
		return &Footprint{Source: "randoms", Area: area, Randoms: given.Randoms}, nil
	}
	if o.RandomRatio == 0 {
		o.RandomRatio = 5
	}
	n := math.Ceil(o.RandomRatio * float64(len(objects)))
	if !(n >= 0 && n <= fault.MaxRandoms) {
		return nil, fault.New(fault.OverLimit, "The limit is %s randoms. Lower the random ratio.", fault.Count(fault.MaxRandoms))
	}
	b, err := boundingBox(objects)
	if err != nil {
		return nil, err
	}
	return &Footprint{Source: "box", Area: b.area(), Randoms: b.draw(int(n), rand.NewPCG(seed, 1))}, nil
}
