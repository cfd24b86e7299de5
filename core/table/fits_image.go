package table

// image describes an image as a table with one row for each pixel, in the file's order.
func (h hdu) image(prefix string) (*fitsTable, error) {
	pixel, err := h.pixel(prefix + "BITPIX")
	if err != nil {
		return nil, err
	}
	axes, err := h.axes(prefix + "NAXIS")
	if err != nil {
		return nil, err
	}
	if product(axes) > maxPadding*float64(h.size) {
		return nil, h.damaged("its header claims more pixels than its data can hold")
	}
	if pixel, err = h.scaled(pixel, "BSCALE", "BZERO", "BLANK"); err != nil {
		return nil, err
	}
	field := fitsField{Column: Column{Name: "value", Unit: h.keys["BUNIT"], Kind: Number, Width: 1}, scalar: pixel, length: pixel.bytes(1)}
	return &fitsTable{hdu: h, rows: int(product(axes)), rowBytes: field.length, fields: []fitsField{field}}, nil
}

func (h hdu) openImage() (*Table, values, error) {
	f, err := h.image("")
	if err != nil {
		return nil, nil, err
	}
	return f.describe(), f, nil
}
