module wtheta

go 1.26

ignore ./node_modules

require (
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)
