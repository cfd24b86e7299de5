// Package field finds the sky that a catalogue covers: its footprint, randoms and patches.
package field

import (
	"slices"
	"strings"

	"wtheta/core/catalog"
	"wtheta/core/count"
	"wtheta/core/fault"
	"wtheta/core/footprint"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/fingerprint"
	"wtheta/core/internal/subset"
	"wtheta/core/pairs"
	"wtheta/core/settings"
	"wtheta/core/sky"
	"wtheta/core/table"
)

// Field comes from all usable rows, before they are sorted into classes, so it outlasts a change of
// bins or probabilities.
type Field struct {
	*footprint.Footprint
	Area sky.Area
	// Objects holds the positions of the footprint's KeptObjects, and Patch the patch of each.
	Objects []sky.Vec
	Patch   []uint8
	Patches int
	// RandomSet is the footprint's randoms, with their weights and patches.
	RandomSet count.Set
	// RandomsColumns are those that were used in the randoms' file.
	RandomsColumns catalog.Columns
	// Warnings is empty until [Field.Check].
	Warnings fault.Warnings
	check    func() // nil once it has run

	// Where the classes have their own randoms, each has a redshift, or the number of one of some files.
	RandomsZ     []float64
	RandomsClass []int32
	RandomsFiles int

	// Unchosen describes the objects that a subset leaves out, and whole is the number of all.
	Unchosen []catalog.Dropped
	whole    int
}

// Given holds the user's footprint, if there is one, and the masks that cut it. Randoms and Mask are not both set.
type Given struct {
	Randoms, Mask   *table.Table
	Within, Exclude []*table.Table
	// Survey is set where [NeedsSurvey] says so.
	Survey *Survey
	// ClassRandoms holds a file for each class, in place of Randoms.
	ClassRandoms []*table.Table
}

// Key lists what a field is made from.
func Key(c *catalog.Catalog, given Given, s settings.Settings) cache.Key {
	rows := fingerprint.Add(fingerprint.Add(fingerprint.Of(c.RA), c.Dec), c.Patch.Index)
	key := cache.Key{rows, strings.Join(c.Patch.Names, "\x00"), given.Randoms, given.Mask, given.Survey, s.Footprint, s.Patches, s.Seed, len(given.Within)}
	for _, t := range slices.Concat(given.Within, given.Exclude) {
		key = append(key, t)
	}
	if given.Randoms != nil || len(given.ClassRandoms) > 0 {
		key = append(key, randomsKey(s.Catalog)...)
	}
	for _, t := range given.ClassRandoms {
		key = append(key, t)
	}
	return key
}

// New returns the field of a catalogue, or the fault of its footprint or patches. read is
// [ReadRandoms], or gets its result from elsewhere. The field is not checked yet, so that other
// workers can count its randoms during the checks.
func New(c *catalog.Catalog, given Given, s settings.Settings, read RandomsReader) (f *Field, err error) {
	objects := sky.Positions(c.RA, c.Dec)
	cover, err := given.masks(objects)
	if err != nil {
		return nil, err
	}
	if given.Survey != nil {
		cover.Survey = given.Survey.Positions
	}
	// While another worker reads the randoms, the objects get their patches, unless the footprint may drop some.
	var fitted *fittedPatches
	if c.Patch.Index == nil && len(cover.Cuts) == 0 && !s.Footprint.Intersect {
		fitted = fitPatches(objects, s)
	}
	randoms := new(Randoms)
	if given.Randoms != nil {
		randoms, err = read(given.Randoms, s.Catalog)
	} else if len(given.ClassRandoms) > 0 {
		randoms, err = readClassRandoms(given.ClassRandoms, s.Catalog)
	}
	if err != nil {
		return nil, err
	}
	cover.Randoms = randoms.Positions
	found, compare, err := footprint.Find(objects, cover, s.Footprint, s.Seed)
	if err != nil {
		return nil, err
	}
	f = &Field{
		Footprint: found, Area: sky.Area(found.Area), Objects: subset.Pick(objects, found.KeptObjects),
		RandomsColumns: randoms.Columns,
		RandomsZ:       subset.Pick(randoms.Z, found.KeptRandoms), RandomsClass: subset.Pick(randoms.Class, found.KeptRandoms), RandomsFiles: len(given.ClassRandoms),
	}

	var randomPatch []uint8
	if c.Patch.Index == nil {
		if fitted == nil {
			fitted = fitPatches(f.Objects, s)
		}
		f.Patches, f.Patch, randomPatch = len(fitted.Centers), fitted.ofObjects, fitted.Assign(f.Randoms)
	} else if randomPatch, err = f.namePatches(c.Patch, randoms.Patch); err != nil {
		return nil, err
	}

	var weights [][]float64
	randomWeights := subset.Pick(randoms.Weight, f.KeptRandoms)
	if randomWeights != nil {
		weights = append(weights, randomWeights)
	}
	f.RandomSet = count.NewSet(pairs.NewPoints(f.Randoms, weights, randomPatch, f.Patches))

	f.check = func() {
		compare()
		f.Warnings = slices.Concat(randoms.Warnings, found.Warnings)
		f.checkRepeats()
		if given.Randoms != nil {
			f.checkDensity(weighted{f.Objects, subset.Pick(c.Weight, f.KeptObjects)}, weighted{f.Randoms, randomWeights})
		}
		f.checkBalance()
	}
	return f, nil
}

// Check finds the field's warnings, unless it has already.
func (f *Field) Check() {
	if f.check != nil {
		f.check()
		f.check = nil
	}
}

// Bytes estimates the memory that the field keeps alive.
func (f *Field) Bytes() int { return 36 * (len(f.Objects) + len(f.Randoms)) }
