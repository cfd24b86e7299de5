package field

import (
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/internal/subset"
	"wtheta/core/nearby"
	"wtheta/core/patches"
	"wtheta/core/settings"
	"wtheta/core/sky"
)

// fittedPatches are those of a catalogue without a patch column.
type fittedPatches struct {
	patches.Centers
	ofObjects []uint8
}

func fitPatches(objects []sky.Vec, s settings.Settings) *fittedPatches {
	centers := patches.Fit(objects, s.Patches, s.Seed)
	return &fittedPatches{centers, centers.Assign(objects)}
}

// namePatches numbers the patches that the two files name, and returns those of the randoms.
// Randoms that were drawn here join the patch of the nearest object.
func (f *Field) namePatches(objects, randoms catalog.Labels) ([]uint8, error) {
	numbers := map[string]int{}
	number := func(labels catalog.Labels, kept []int32) []uint8 {
		rows, known := subset.Pick(labels.Index, kept), make([]int, len(labels.Names))
		patch := make([]uint8, len(rows))
		for i, label := range rows {
			if known[label] == 0 {
				name := labels.Names[label]
				if numbers[name] == 0 {
					numbers[name] = len(numbers) + 1
				}
				known[label] = numbers[name]
			}
			patch[i] = uint8(known[label] - 1)
		}
		return patch
	}
	f.Patch = number(objects, f.KeptObjects)
	randomPatch := number(randoms, f.KeptRandoms)
	if f.Patches = len(numbers); f.Patches > fault.MaxPatches {
		return nil, patches.TooMany(f.Patches)
	}
	if randoms.Index != nil {
		names := make([]string, f.Patches)
		for name, number := range numbers {
			names[number-1] = name
		}
		return randomPatch, f.checkNumbering(randomPatch, names)
	}
	index := nearby.New(f.Objects)
	for _, v := range f.Randoms {
		nearest, _ := index.Nearest(v, 180*sky.Degree)
		randomPatch = append(randomPatch, f.Patch[max(nearest, 0)])
	}
	return randomPatch, nil
}

// checkNumbering refuses files in which one patch's name stands for different parts of the sky. It
// asks in which patch the random nearest to each of some objects lies.
func (f *Field) checkNumbering(randomPatch []uint8, names []string) error {
	const probes, mapped, fewest = 5000, 30_000, 10
	var positions []sky.Vec
	var patch []uint8
	sizes := make([]int, f.Patches)
	subset.Thin(len(f.Randoms), mapped, func(i int) {
		positions, patch = append(positions, f.Randoms[i]), append(patch, randomPatch[i])
		sizes[randomPatch[i]]++
	})
	index, found, objects := nearby.New(positions), make([]int, f.Patches*f.Patches), make([]int, f.Patches)
	subset.Thin(len(f.Objects), probes, func(i int) {
		nearest, _ := index.Nearest(f.Objects[i], 180*sky.Degree)
		found[int(f.Patch[i])*f.Patches+int(patch[max(nearest, 0)])]++
		objects[f.Patch[i]]++
	})
	for own, n := range objects {
		row := found[own*f.Patches:][:f.Patches]
		other := slices.Index(row, slices.Max(row))
		// Patches that are dealt out at random, without regard to the sky, agree in proportion to their sizes.
		byChance := float64(sizes[other]) / float64(len(positions))
		if share := float64(row[other]) / float64(n); n >= fewest && 10*row[own] < n && share > max(0.5, (1+byChance)/2-0.1) {
			return fault.OfOption("columns.patch", fault.BadValue, "The two files number their patches differently: the objects of patch %q lie among the randoms of patch %q. "+
				"The errors would be wrong. Give both files the same patches, or name no patch column to have them fitted.", names[own], names[other])
		}
	}
	return nil
}

func (f *Field) checkBalance() {
	sizes := make([]int, f.Patches)
	for _, patch := range f.Patch {
		sizes[patch]++
	}
	if least, most := slices.Min(sizes), slices.Max(sizes); most > 3*least {
		f.Warnings.Warn(fault.AboutEstimates, fault.UnevenPatches,
			"The patches hold from %s to %s objects. Resampling treats them as equals, so the errors are rough. "+
				"Another number of patches, or a patch column, may divide this field better.",
			fault.Count(least), fault.Count(most))
	}
}
