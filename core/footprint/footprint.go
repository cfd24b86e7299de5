// Package footprint says which part of the sky a catalogue covers, and fills it with randoms.
//
// The footprint comes from the user's randoms, from a mask, from the objects' bounding box, or is
// inferred from the objects themselves. The first three are checked against the inferred one,
// because wrong randoms spoil w(θ) more surely than contamination does.
package footprint

import (
	"math"
	"math/rand/v2"

	"wtheta/core/fault"
	"wtheta/core/sky"
)

// Options says how to find the footprint. A zero value stands for the default.
type Options struct {
	// Unclustered points that fill the survey's footprint.
	_ struct{} `host:"randoms" is:"file" help:"unclustered points that fill the footprint"`
	// Which of the randoms' tables to read: its name, or its number from 1.
	_ struct{} `host:"randomsTable" is:"name" hint:"NAME" help:"which table of --randoms to read"`
	// Footprint says where to draw randoms when none are given: "auto" (the default), "box", or a mask.
	// In Go, a mask is one of the inputs, and takes the place of this option.
	Footprint string `json:"footprint,omitempty" is:"file" choices:"auto|box" hint:"auto|box|MASKFILE" help:"where to draw randoms (auto)"`
	// RandomRatio is the number of randoms to draw for each object: 5 by default.
	RandomRatio float64 `json:"randomRatio,omitempty" is:"positive" help:"randoms drawn per object (5)"`
	// Intersect keeps only the sky that both the objects and the randoms, mask or box cover.
	Intersect bool `json:"intersect,omitempty" help:"keep only the sky that both the objects and the footprint cover"`
	// Masks that cut the footprint or the randoms, and the objects with them, to the sky inside each.
	_ struct{} `host:"within" is:"files" hint:"MASKFILE" help:"keep only the sky inside this mask (repeatable)"`
	// Masks whose sky is cut out of the footprint or the randoms, and out of the objects.
	_ struct{} `host:"exclude" is:"files" hint:"MASKFILE" help:"leave out the sky inside this mask (repeatable)"`
}

// Given is what the user brought. Randoms and Mask cannot both be set.
type Given struct {
	Randoms []sky.Vec
	Mask    *Mask
	// Cuts are masks from [ReadCut]. They apply in turn to any footprint, and to the objects.
	Cuts []*Mask
	// Survey holds all objects of the catalogue, where those to analyse are a selection of them. An
	// inferred footprint is the survey's, without the sky that the selection clearly avoids.
	Survey []sky.Vec
}

// Footprint is the covered sky, as randoms.
type Footprint struct {
	Source string  // "randoms", "mask", "box" or "auto"
	Area   float64 // steradians; an estimate, good to some per cent, for given randoms
	// Resolution is the scale below which the footprint shows nothing: R where it was inferred, the
	// width of a mask's pixels, else 0.
	Resolution sky.Angle
	// Randoms are the given ones that were kept, in their order, or drawn ones, in random order.
	Randoms []sky.Vec
	// KeptRandoms and KeptObjects are the ascending rows that survive the cuts and an intersection; nil means all.
	KeptRandoms, KeptObjects []int32
	// Cuts says what each of the given ones removed.
	Cuts     []Cut
	Warnings fault.Warnings
}

// DefaultRatio is the number of randoms drawn for each object, unless the options give one.
const DefaultRatio = 5

// Build finds the footprint of the objects. The seed only affects the randoms that are drawn.
func Build(objects []sky.Vec, given Given, o Options, seed uint64) (*Footprint, error) {
	f, check, err := Find(objects, given, o, seed)
	if err == nil {
		check()
	}
	return f, err
}

// Find is [Build] in two steps. The function that it returns compares the footprint with the objects,
// and completes its Warnings. Call it once. The randoms can be counted before that.
func Find(objects []sky.Vec, given Given, o Options, seed uint64) (f *Footprint, check func(), err error) {
	if o.RandomRatio == 0 {
		o.RandomRatio = DefaultRatio
	}
	if err := o.check(len(objects), given); err != nil {
		return nil, nil, err
	}
	b := &builder{Footprint: &Footprint{}, compare: func() {}, uncut: objects, given: given, options: o, random: rand.NewPCG(seed, 0x72616e646f6d73)}
	rows, err := b.cutObjects()
	switch {
	case err != nil:
	case given.Randoms != nil:
		err = b.fromCutRandoms()
	case given.Mask != nil:
		err = b.fromMask(given.Mask)
	case o.Footprint == "box":
		err = b.fromBox()
	default:
		err = b.fromObjects()
	}
	if err != nil {
		return nil, nil, err
	}
	b.KeptObjects = among(rows, b.KeptObjects)
	return b.Footprint, func() {
		b.compare()
		b.warnIdleCuts()
	}, nil
}

func (o Options) check(objects int, given Given) error {
	drawn := math.Round(o.RandomRatio * float64(objects))
	switch {
	case objects == 0:
		return fault.New(fault.EmptySample, "The catalogue has no usable object, so it has no footprint. Check its columns and the row filter.")
	case given.Randoms != nil && given.Mask != nil:
		return fault.New(fault.BadOption, "Both randoms and a mask were given, and each sets the footprint. Leave out one of them.")
	case given.Randoms != nil && len(given.Randoms) < 2:
		return fault.New(fault.EmptySample, "The randoms have %d usable rows, too few for a pair. Give several randoms for each object, or none to have them drawn.", len(given.Randoms))
	case len(given.Randoms) > fault.MaxRandoms:
		return fault.New(fault.OverLimit, "There are %s randoms, over the limit of %s. Give a random subset of them.", fault.Count(len(given.Randoms)), fault.Count(fault.MaxRandoms))
	case given.Randoms != nil:
		return nil
	case given.Mask == nil && o.Footprint != "" && o.Footprint != "auto" && o.Footprint != "box":
		return fault.New(fault.BadOption, "There is no footprint %q. Choose auto or box, or give randoms or a mask.", o.Footprint)
	case !(o.RandomRatio > 0):
		return fault.OfOption("randomRatio", fault.BadOption, "The random ratio is %g. Give a positive number of randoms for each object, such as %d.", o.RandomRatio, DefaultRatio)
	case drawn > fault.MaxRandoms:
		return fault.OfOption("randomRatio", fault.OverLimit, "%g randoms for each of %s objects are over the limit of %s randoms. Lower the random ratio to %g or less.",
			o.RandomRatio, fault.Count(objects), fault.Count(fault.MaxRandoms), math.Floor(10*fault.MaxRandoms/float64(objects))/10)
	}
	return nil
}
