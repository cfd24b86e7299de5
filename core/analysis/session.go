package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/count"
	"wtheta/core/fault"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/field"
	"wtheta/core/internal/report"
	"wtheta/core/internal/sample"
	"wtheta/core/table"
)

// Session remembers the stages of earlier analyses, in a cache of bounded size. The zero value is
// ready for use. A table must not change while a session knows it. A session does one thing at a time.
type Session struct {
	// Memory is the number of bytes that one analysis may need, or 0 for any.
	Memory float64
	// Runner counts the pairs. Nil counts them in the calling goroutine.
	Runner count.Runner
	// OnStage, unless it is nil, hears of each stage before it starts. An error ends the analysis.
	OnStage func(Stage) error
	// ReadRandoms, unless it is nil, stands in for the function of that name, so that another worker can
	// read them while this one makes the classes. Of Inputs.Randoms only Rows is then used.
	ReadRandoms func(*table.Table, catalog.Options) (*Randoms, error)

	cache cache.Cache
}

// slowToRead is the number of randoms that take longer to read than one object takes to read and sort.
const slowToRead = 8

// Stage names a part of an analysis.
type Stage string

// The stages that [Session.OnStage] hears of.
const (
	FindingFootprint Stage = "footprint"
	SortingClasses   Stage = "classes"
	Estimating       Stage = "estimating"
)

// Run does a whole analysis in this goroutine. A fault in the input is a [*fault.Error].
func Run(in Inputs, settings Settings) (*Result, error) { return new(Session).Run(in, settings) }

// Run does a whole analysis, reusing what it can. A fault in the input is a [*fault.Error].
func (s *Session) Run(in Inputs, settings Settings) (*Result, error) {
	c, settings, err := s.read(in, settings)
	if err != nil {
		return nil, err
	}
	if err := s.sortEarly(c, in, settings); err != nil {
		return nil, err
	}
	whole, err := s.wholeField(c, in, settings)
	if err != nil {
		return nil, err
	}
	if settings, err = settings.Fitted(whole.Size(), whole.Area, whole.Patches); err != nil {
		return nil, err
	}
	// A runner with other workers counts the randoms' pairs while the field is checked and the classes are made.
	counting := s.newCounting(settings)
	rr := counting.ofRandoms(whole)
	f, err := s.subset(c, whole, in, settings)
	if err != nil {
		return nil, err
	}
	objects, err := s.sample(c, f, settings)
	if err != nil {
		return nil, err
	}
	counts := counting.ofSample(objects.Points, rr)
	slices, warnings := s.slices(in, f, objects, settings)
	resolved := counting.ofSlices(slices, objects, rr)
	prepared := report.Prepare(objects, f, settings)
	if err := counting.wait(); err != nil {
		return nil, err
	}
	checked, accuracy, err := counting.accurate(objects.Points, counts())
	if err != nil {
		return nil, err
	}
	if err := s.enter(Estimating); err != nil {
		return nil, err
	}
	return report.New(report.Analysis{
		Version: Version, Settings: settings, Catalog: c, Field: f, Sample: objects, Prepared: prepared, Counted: counting.counted,
		Measured: covariance.Measure(&s.cache, objects, checked, settings), Accuracy: accuracy, Resolved: resolved(), Warnings: warnings,
	}), nil
}

// Weights returns the weights of the objects that an analysis would count, for another program to
// count with. It is the caller who makes direct weights the default.
func (s *Session) Weights(in Inputs, settings Settings) (*ObjectWeights, error) {
	c, settings, err := s.read(in, settings)
	if err != nil {
		return nil, err
	}
	kept, err := s.keptRows(c, in, settings)
	if err != nil {
		return nil, err
	}
	return sample.ObjectWeights(c, kept, settings.Classes, settings.Weights)
}

// keptRows returns the rows that the footprint keeps, or nil for all. It makes the field only where that may cut some.
func (s *Session) keptRows(c *catalog.Catalog, in Inputs, settings Settings) ([]int32, error) {
	if !in.dropsObjects(settings) {
		return nil, nil
	}
	f, err := s.field(c, in, settings)
	if err != nil {
		return nil, err
	}
	return f.KeptObjects, nil
}

// Patches returns all usable rows, in any class or none, and the randoms, each with its patch.
func (s *Session) Patches(in Inputs, settings Settings) (*Patches, error) {
	c, settings, err := s.read(in, settings)
	if err != nil {
		return nil, err
	}
	f, err := s.field(c, in, settings)
	if err != nil {
		return nil, err
	}
	return report.Patches(c, f), nil
}

func (s *Session) enter(stage Stage) error {
	if s.OnStage == nil {
		return nil
	}
	return s.OnStage(stage)
}

// read starts an analysis. It returns the catalogue, and the settings with their defaults.
func (s *Session) read(in Inputs, given Settings) (*catalog.Catalog, Settings, error) {
	s.cache.Release()
	return s.load(in, given)
}

// load is read for an analysis that has started.
func (s *Session) load(in Inputs, given Settings) (*catalog.Catalog, Settings, error) {
	if err := cmp.Or(in.check(), in.checkOwnRandoms(given)); err != nil {
		return nil, given, err
	}
	settings, err := given.WithDefaults()
	if err == nil {
		err = checkLimits(in, settings, s.Memory)
	}
	if err != nil {
		return nil, given, err
	}
	c, err := cache.Get(&s.cache, in.key(settings.Catalog), func() (*catalog.Catalog, error) { return catalog.Load(in.Catalog, in.Joined, settings.Catalog) })
	return c, settings, err
}

func (s *Session) field(c *catalog.Catalog, in Inputs, settings Settings) (*field.Field, error) {
	whole, err := s.wholeField(c, in, settings)
	if err != nil {
		return nil, err
	}
	return s.subset(c, whole, in, settings)
}

// wholeField returns that of all the catalogue's objects. It may not be checked yet.
func (s *Session) wholeField(c *catalog.Catalog, in Inputs, settings Settings) (*field.Field, error) {
	if err := s.enter(FindingFootprint); err != nil {
		return nil, err
	}
	given := field.Given{Randoms: in.Randoms, ClassRandoms: in.ClassRandoms, Mask: in.Mask, Within: in.Within, Exclude: in.Exclude}
	if field.NeedsSurvey(given, settings) {
		o := field.SurveyOptions(c, settings.Catalog)
		given.Survey, _ = cache.Get(&s.cache, in.key(o), func() (*field.Survey, error) { return field.ReadSurvey(in.Catalog, in.Joined, o), nil })
	}
	read := s.ReadRandoms
	if read == nil {
		read = ReadRandoms
	}
	return cache.Get(&s.cache, field.Key(c, given, settings), func() (*field.Field, error) { return field.New(c, given, settings, read) })
}

// sorting sorts the objects that a field keeps. A nil field keeps all.
func (s *Session) sorting(c *catalog.Catalog, f *field.Field, settings Settings) (*sample.Sorting, error) {
	if err := s.enter(SortingClasses); err != nil {
		return nil, err
	}
	key, kept := cache.Key{c, fmt.Sprintf("%#v %#v", settings.Classes, settings.Weights)}, []int32(nil)
	if f != nil && f.KeptObjects != nil {
		key, kept = append(key, f), f.KeptObjects
	}
	return cache.Get(&s.cache, key, func() (*sample.Sorting, error) { return sample.Sort(c, kept, settings.Classes, settings.Weights) })
}

func (s *Session) sample(c *catalog.Catalog, f *field.Field, settings Settings) (*sample.Sample, error) {
	sorting, err := s.sorting(c, f, settings)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(covariance.CheckSize(len(sorting.Classes), settings), settings.Purity.CheckClasses(len(sorting.Classes)), sorting.CheckOwnRandoms(f)); err != nil {
		return nil, err
	}
	return cache.Get(&s.cache, cache.Key{sorting, f}, func() (*sample.Sample, error) {
		placed := sample.New(sorting, f)
		return placed, placed.CheckCovered()
	})
}

// key lists what a catalogue is read from.
func (in Inputs) key(o catalog.Options) cache.Key {
	key := cache.Key{fmt.Sprintf("%#v", o), in.Catalog}
	for _, t := range in.Joined {
		key = append(key, t)
	}
	return key
}

// dropsObjects says whether the field may leave out some of the catalogue's objects.
func (in Inputs) dropsObjects(s Settings) bool {
	return s.Footprint.Intersect || s.Subset != "" || len(in.Within)+len(in.Exclude) > 0
}

func (in Inputs) check() error {
	switch {
	case in.Catalog == nil:
		return fault.New(fault.BadOption, "There is no catalogue. Set Inputs.Catalog to a table from table.Open or table.FromColumns.")
	case in.Randoms != nil && in.Mask != nil:
		return fault.New(fault.BadOption, "Both randoms and a mask are given, and each is a footprint. Give one of them.")
	case slices.Contains(in.Within, nil) || slices.Contains(in.Exclude, nil):
		return fault.New(fault.BadOption, "A mask in Inputs.Within or Inputs.Exclude is nil. Give a table, or leave it out.")
	}
	for i, t := range in.Joined {
		if t == nil {
			return fault.New(fault.BadOption, "Joined table %d is nil. Give a table, or leave it out.", i+1)
		}
	}
	return nil
}
