package catalog

import (
	"math"
	"slices"

	"wtheta/core/fault"
)

// readRedshifts reads all that is known about redshifts, and leaves out the rows without a point redshift.
func (l *loader) readRedshifts(names Columns) (err error) {
	r := &l.roles
	l.Z, l.ZErr, l.ZAlt, l.ZTrue = r.z.take(), r.zErr.take(), r.zAlt.take(), r.zTrue.take()
	if l.pdfs != nil {
		if l.PDFs, err = l.pdfs.take(); err != nil {
			return err
		}
	}
	if r.z != nil && names.Z == "" && !looksLikeRedshifts(l.Z) {
		l.Warnings = append(l.Warnings, notRedshifts(r.z))
		r.z, l.Z = nil, nil
		if names.ZErr == "" {
			r.zErr, l.ZErr = nil, nil
		}
	}
	l.require(r.z, l.Z, redshifts)
	if l.Z == nil && l.PDFs != nil {
		l.Z = make([]float64, l.Rows)
		l.leaveOut("they have no valid PDF, and so no redshift", func(row int) bool {
			valid := l.PDFs.Valid(row)
			if valid {
				l.Z[row] = l.PDFs.Mode(row)
			}
			return !valid
		})
	}
	redshiftErrors.blank(l.ZErr, l.gone)
	redshifts.blank(l.ZAlt, l.gone)
	redshifts.blank(l.ZTrue, l.gone)

	switch known := l.countKnown(l.ZTrue); {
	case r.zTrue == nil:
		l.offerJoinedRedshift(names)
	case known == 0:
		l.warn("no-spectra", "%s has no value for any object, so there are no true redshifts.", r.zTrue.label())
		r.zTrue, l.ZTrue = nil, nil
	case l.Z == nil && names.Z == "" && r.prob == nil && known == l.countKnown(l.RA):
		// A lone spectroscopic redshift is the redshift, where that costs no row.
		r.z, l.Z = r.zTrue, slices.Clone(l.ZTrue)
	}
	return nil
}

// countKnown counts the values of the rows that are in.
func (l *loader) countKnown(values []float64) (n int) {
	for row, v := range values {
		if !l.gone[row] && !math.IsNaN(v) {
			n++
		}
	}
	return n
}

// offerJoinedRedshift points to a plain z in a joined file. It may be spectra or a second estimate,
// and calibrating on the latter would be wrong without a sign.
func (l *loader) offerJoinedRedshift(names Columns) {
	for _, f := range l.files[1:] {
		if c, _ := f.guess(zRole); names.ZTrue == "" && c != nil && c != l.roles.z && redshiftScore(c) == 1 {
			l.warn("unused-redshift", "%s has a redshift, %s, that is not used. If it is spectroscopic, name it as the true redshift.", f.Name, c.label())
		}
	}
}

// looksLikeRedshifts is false for a z that is a magnitude or a velocity: most of it is past any galaxy.
func looksLikeRedshifts(values []float64) bool {
	const farthest = 12
	balance := 0
	for _, v := range values {
		if v > farthest && v < 1e6 && !isCustomary(v) {
			balance--
		} else if v > -1 && v <= farthest {
			balance++
		}
	}
	return balance >= 0
}

func notRedshifts(c *column) fault.Warning {
	var w fault.Warnings
	w.Add(fault.AboutCatalog, "not-a-redshift", "%s: most values of %s are too large for a redshift, so it is not taken for one. Name it if it is.", c.file.Name, c.Name)
	return w[0]
}
