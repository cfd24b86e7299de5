package classes

import (
	"math"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/pdf"
)

// fromRedshifts makes classes of redshift bins, and integrates each object's PDF over them.
func (a *Assignment) fromRedshifts(c *catalog.Catalog) error {
	z, observed := c.Z, make([]uint8, len(c.RA))
	if z == nil && c.ZTrue == nil {
		return fault.OfOption("columns.z", fault.MissingColumn, "There are redshift edges, but the catalogue has no redshift column. "+
			"Name one, or PDFs or probabilities, or give no edges for a plain w(θ).")
	}
	if z == nil {
		z = c.ZTrue
		a.warn(fault.BinnedBySpectra, "There is no point redshift, so objects are binned by their true redshift, %s. "+
			"Objects without one are left out, but the footprint still covers them. To prevent that, name %[1]s as the redshift column.", c.Columns.ZTrue)
		a.leaveOut(c, observed, "they have no redshift", func(row int) bool { return math.IsNaN(z[row]) })
	}
	pdfs, invalid := a.choosePDFs(c, z)
	a.PDFs = pdfs
	if err := a.chooseCalibration(c, c.ZTrue != nil || c.ClassTrue.Index != nil, pdfs != nil); err != nil {
		return err
	}
	if pdfs != nil {
		a.leaveOutInvalid(c, observed, invalid, func(row int) bool { return !pdfs.Valid(row) })
	}

	var b bins
	b, a.Classes = newBins(a.Options.ZEdges)
	if a.Options.Outside == Auto {
		a.Classes = b.addOutside(a.Classes, z, observed)
	}
	zones := integrals(pdfs, b, z)
	if a.Options.Calibrate == Self {
		// The prior needs the objects outside the bins too.
		zones = a.posteriors(c, pdfs, b, z, observed)
	}
	if err := a.keepInBins(c, b, z, observed); err != nil {
		return err
	}
	lost := a.fill(b, zones)

	truth, err := a.trueClasses(c, &b)
	if err != nil {
		return err
	}
	a.warnOfTruncation(lost, truth)
	a.calibrate(c, b, z, truth)
	a.warnOfRawErrors(c, pdfs)
	return nil
}

// choosePDFs returns the objects' PDFs, widened by the error scale, or nil, and why an invalid one is left out.
func (a *Assignment) choosePDFs(c *catalog.Catalog, z []float64) (pdfs pdf.Set, invalid string) {
	if pdfs, invalid = a.statedPDFs(c, z); pdfs != nil && a.Options.ErrorScale > 0 && a.Options.ErrorScale != 1 {
		pdfs = pdf.Stretch(pdfs, z, a.Options.ErrorScale)
	}
	return pdfs, invalid
}

func (a *Assignment) statedPDFs(c *catalog.Catalog, z []float64) (pdfs pdf.Set, invalid string) {
	sigma0 := a.Options.ZSigma
	switch {
	case c.PDFs != nil:
		if sigma0 > 0 {
			a.warn(fault.UnusedOption, "The redshift error σ0 is not used, because the objects have PDFs. Leave σ0 out.")
		}
		return c.PDFs, "their redshift PDF is missing, negative or 0 everywhere"
	case sigma0 > 0:
		if c.ZErr != nil {
			a.warn(fault.UnusedColumn, "The errors in %s are not used: %g(1+z) replaces them. To use them, leave out the redshift error σ0.", c.Columns.ZErr, sigma0)
		} else if c.ZLow != nil {
			a.warn(fault.UnusedColumn, "The interval from %s to %s is not used: %g(1+z) replaces it. "+
				"To use it, leave out the redshift error σ0.", c.Columns.ZLow, c.Columns.ZHigh, sigma0)
		}
		sigma := make([]float64, len(z))
		for row := range z {
			sigma[row] = sigma0 * (1 + z[row])
		}
		return &pdf.Gaussian{Mean: z, Sigma: sigma, Alt: c.ZAlt}, "their redshift is below −1"
	case c.ZLow != nil:
		return c.Intervals(), "an end of their redshift's interval is missing, or the ends are reversed"
	case c.ZErr != nil:
		return &pdf.Gaussian{Mean: z, Sigma: c.ZErr, Alt: c.ZAlt}, "their redshift error is missing or negative"
	case c.ZAlt != nil:
		return &pdf.Gaussian{Mean: z, Sigma: make([]float64, len(z)), Alt: c.ZAlt}, "they have no redshift"
	}
	return nil, ""
}

// keepInBins observes each object in the class of its redshift, and keeps those that have one.
func (a *Assignment) keepInBins(c *catalog.Catalog, b bins, z []float64, observed []uint8) error {
	lo, hi, inside := b.observe(z, observed)
	first, last := b.edges[0], b.edges[len(b.edges)-1]
	if inside == 0 && lo <= hi {
		return noneInBins(b, lo, hi)
	}
	a.leaveOut(c, observed, fault.Sprintf("their redshift is below %.12g", first), func(row int) bool { return observed[row] == nowhere && z[row] < first })
	a.leaveOut(c, observed, fault.Sprintf("their redshift is %.12g or more", last), func(row int) bool { return observed[row] == nowhere })
	if err := a.keep(observed); err != nil {
		return err
	}
	for _, class := range a.Classes {
		if class.Target && class.Count > 0 {
			return nil
		}
	}
	for _, row := range a.Rows {
		lo, hi = min(lo, z[row]), max(hi, z[row])
	}
	return noneInBins(b, lo, hi)
}

func noneInBins(b bins, lo, hi float64) error {
	return fault.OfOption("zEdges", fault.BadBins, "No object lies between the redshift edges %.12g and %.12g: the redshifts run from %.4g to %.4g. "+
		"Choose edges in that range.", b.edges[0], b.edges[len(b.edges)-1], lo, hi)
}

// zoneModel writes the probability that a catalogue's row lies in each zone.
type zoneModel func(row int, p []float64)

// integrals integrates each PDF over the zones. Without PDFs, an object is where it is observed.
func integrals(pdfs pdf.Set, b bins, z []float64) zoneModel {
	if pdfs == nil {
		return func(row int, p []float64) {
			clear(p)
			p[b.zone(z[row])] = 1
		}
	}
	return func(row int, p []float64) {
		pdfs.CDF(row, b.edges, p)
		p[len(b.edges)] = 1
		for zone := len(b.edges); zone > 0; zone-- {
			if p[zone] -= p[zone-1]; p[zone] < 0 { // by rounding
				p[zone] = 0
			}
		}
	}
}

// fill sets Q from the zones that are classes, renormalised, and returns the mean probability of
// the others. An object with next to none left, where rounding would decide, stays in its class.
func (a *Assignment) fill(b bins, zones zoneModel) (lost float64) {
	const least = 1e-9
	p := make([]float64, len(b.class))
	for i, row := range a.Rows {
		zones(int(row), p)
		kept := 0.0
		for zone, class := range b.class {
			if class != nowhere {
				kept += p[zone]
			}
		}
		lost += 1 - kept
		if kept < least {
			a.Q[a.Observed[i]][i] = 1
			continue
		}
		for zone, class := range b.class {
			if class != nowhere {
				a.Q[class][i] = p[zone] / kept
			}
		}
	}
	return lost / float64(len(a.Rows))
}

// warnOfTruncation reports the probability that lies in no class, by the spectra if there are any.
func (a *Assignment) warnOfTruncation(lost float64, truth []uint8) {
	spectra, beyond := countSpectra(truth)
	source := "their PDFs"
	if spectra > 0 {
		lost, source = float64(beyond)/float64(spectra), fault.Count(spectra)+" spectra"
	}
	if lost > 0.01 {
		a.warn(fault.Truncated, "Going by %s, %.1f%% of the objects truly lie outside every class. Their contamination is not removed, "+
			"because the probabilities are cut at the outer edges and renormalised. Move the outer edges apart to include them.", source, 100*lost)
	}
}

// warnOfRawErrors says where uncalibrated probabilities are not to be taken at their word.
func (a *Assignment) warnOfRawErrors(c *catalog.Catalog, pdfs pdf.Set) {
	if a.Options.Calibrate != None || c.PDFs != nil {
		return
	}
	if c.ZLow != nil && a.Options.ZSigma == 0 {
		a.warn(fault.Uncalibrated, "The probabilities come from the redshifts' intervals, uncalibrated. An interval leaves out second "+
			"peaks and is often too narrow, which can bias the decontaminated estimates by 20%% or more. Calibrate with spectra, or give the full PDFs.")
		return
	}
	if gaussian, ok := pdfs.(*pdf.Gaussian); ok {
		for _, row := range a.Rows {
			if gaussian.Sigma[row] > 0 || c.ZAlt != nil {
				a.warn(fault.Uncalibrated, "The probabilities come from Gaussian errors, uncalibrated. A Gaussian around a photometric "+
					"redshift is a likelihood, not a posterior, and can bias the decontaminated estimates by 20%% or more. "+
					"Calibrate with spectra or, if the catalogue was not cut in redshift, set the calibration to “self”.")
				return
			}
		}
	}
	if c.Warnings.Has(fault.UnusedPDFs) {
		a.warn(fault.NoRedshiftErrors, "No redshift errors are in use, so the paper's corrections change nothing. Name the PDFs' columns and give their grid.")
		return
	}
	a.warn(fault.NoRedshiftErrors, "The redshifts have no errors, so each object is taken to be in its observed bin, and "+
		"the paper's corrections change nothing. Name an error column, PDFs or true redshifts, or give σ0 of σ0(1+z).")
}
