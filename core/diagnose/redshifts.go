package diagnose

import "math"

// Stretches are the factors on the redshift errors between which a band lies.
var Stretches = [2]float64{0.8, 1.2}

// Band says how far an estimate moves if the redshift errors are 20% smaller or larger.
type Band struct {
	Estimate string     `json:"estimate"`
	Theta    [2]float64 `json:"theta"`
	// Narrower and Wider hold the relative change of each class's amplitude, fitted over Theta.
	Narrower []float64 `json:"narrower"`
	Wider    []float64 `json:"wider"`
	Summary  string    `json:"summary"`
}

// Band warns where the move is larger than the estimate's error.
func (e *Examiner) Band(estimate, label string, w Amplitudes, narrower, wider []float64) {
	b := &Band{Estimate: estimate, Theta: e.Window.Range}
	worst, most, matters := -1, -1.0, false
	for class, p := range Autos(len(e.Classes)) {
		b.Narrower, b.Wider = append(b.Narrower, narrower[p]/w.Values[p]-1), append(b.Wider, wider[p]/w.Values[p]-1)
		if move := max(math.Abs(narrower[p]-w.Values[p]), math.Abs(wider[p]-w.Values[p])); e.Classes[class].Target && move > most {
			worst, most, matters = class, move, matters || move > w.sigma(p)
		}
	}
	if worst < 0 {
		return
	}
	b.Summary = e.say(when(matters, "sensitive-to-errors"), "No spectra calibrate the redshift errors. If they are 20%% smaller or larger, "+
		"the %s auto-correlation of %s, which moves most, changes by %+.0f%% or %+.0f%%.%s", label, e.name(worst), 100*b.Narrower[worst], 100*b.Wider[worst],
		when(matters, " That is more than the error from the sky, so quote the band too."))
	e.Report.Band = b
}

// ErrorScale compares the spectra's scatter with the stated redshift errors.
type ErrorScale struct {
	// Scale is the scatter over the errors.
	Scale   float64 `json:"scale"`
	Spectra int     `json:"spectra"`
	Summary string  `json:"summary"`
}

// ErrorScale warns of a scale that is off by over 30%, and by three times its own error.
func (e *Examiner) ErrorScale(scale float64, spectra int) {
	const relativeError = 1.17 // of a Gaussian's median deviation, times √n
	if spectra == 0 {
		return
	}
	off := math.Abs(math.Log(scale)) > max(math.Log(1.3), 3*relativeError/math.Sqrt(float64(spectra)))
	e.Report.ErrorScale = &ErrorScale{scale, spectra, e.say(when(off, "misstated-errors"),
		"The spectra scatter %.2f times as widely as the redshift errors or PDFs say.%s%s", scale,
		when(off && e.BySpectra, " Calibration on the spectra allows for that."), when(off && !e.BySpectra, " Calibrate on the spectra."))}
}
