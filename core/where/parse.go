package where

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"wtheta/core/fault"
)

// parser descends through this grammar:
//
//	either     = both { "or" both }
//	both       = negation { "and" negation }
//	negation   = "not" negation | comparison
//	comparison = sum { ("<" | "<=" | "==" | "!=" | ">=" | ">") sum }
//	sum        = product { ("+" | "-") product }
//	product    = factor { ("*" | "/") factor }
//	factor     = ("-" | "+") factor | number | text | column | [ "abs" | "missing" ] "(" either ")"
type parser struct {
	text   string
	next   int // the first byte after the token
	token  token
	depth  int
	filter *Filter
	err    error // the first; parsing then runs out without reading further
}

type termKind int

const (
	conditionTerm termKind = iota
	computedTerm
	numberTerm
	textTerm
	columnTerm // read as numbers or as text, depending on what it meets
)

type term struct {
	kind  termKind
	at    int
	text  string
	value formula
}

func (p *parser) fail(at int, format string, args ...any) {
	if p.err == nil {
		p.err = fault.New(fault.BadOption, "The row filter %q, at character %d: %s.",
			p.text, utf8.RuneCountInString(p.text[:at])+1, fmt.Sprintf(format, args...))
	}
	p.token = token{end, "", at}
}

// accept passes over the token if it is one of the symbols, and returns it.
func (p *parser) accept(symbols ...string) string {
	if p.token.kind != symbol || !slices.Contains(symbols, p.token.text) {
		return ""
	}
	defer p.advance()
	return p.token.text
}

// nested parses one level deeper.
func (p *parser) nested(parse func() term) term {
	if p.depth++; p.depth > maxDepth {
		p.fail(p.token.at, "it is nested more than %d deep. Simplify it", maxDepth)
	}
	inner := parse()
	p.depth--
	return inner
}

func (p *parser) either() term { return p.logic("or", 1, p.both) }
func (p *parser) both() term   { return p.logic("and", 0, p.negation) }

func (p *parser) logic(operator string, settles float64, operand func() term) term {
	left := operand()
	for p.accept(operator) != "" {
		left = term{at: left.at, value: connect(p.condition(left), p.condition(operand()), settles)}
	}
	return left
}

func (p *parser) negation() term {
	at := p.token.at
	if p.accept("not") == "" {
		return p.comparison()
	}
	inner := p.condition(p.nested(p.negation))
	return term{at: at, value: func(row int) float64 { return 1 - inner(row) }}
}

// comparison reads a < b < c as a < b and b < c.
func (p *parser) comparison() term {
	left := p.sum()
	whole := left
	for first := true; ; first = false {
		operator := p.accept("<", "<=", "==", "!=", ">=", ">")
		if operator == "" {
			return whole
		}
		right := p.sum()
		link := p.link(operator, left, right)
		if !first {
			link = connect(whole.value, link, 0)
		}
		whole, left = term{at: whole.at, value: link}, right
	}
}

func (p *parser) link(operator string, left, right term) formula {
	outcome := comparisons[operator]
	if left.kind == numberTerm || left.kind == textTerm {
		left, right, outcome[0], outcome[2] = right, left, outcome[2], outcome[0]
	}
	equality := operator == "==" || operator == "!="
	if left.kind == columnTerm && equality && (right.kind == textTerm || right.isLongInteger()) {
		operand := p.operand(left.text, true)
		return func(row int) float64 {
			switch operand.Strings[row] {
			case right.text:
				return outcome[1]
			case "":
				return math.NaN()
			}
			return outcome[0]
		}
	}
	a, b := p.number(left), p.number(right)
	if p.err == nil && right.kind == numberTerm {
		a = snap(a, b(0))
	}
	return compare(a, b, outcome)
}

// isLongInteger reports whether a term is an id too long for a float64, which only text can match.
func (t term) isLongInteger() bool {
	return t.kind == numberTerm && math.Abs(t.value(0)) >= 1<<53 && strings.Trim(t.text, "-0123456789") == ""
}

func (p *parser) sum() term     { return p.arithmetic(p.product, "+", "-") }
func (p *parser) product() term { return p.arithmetic(p.factor, "*", "/") }

func (p *parser) arithmetic(operand func() term, operators ...string) term {
	left := operand()
	for operator := p.accept(operators...); operator != ""; operator = p.accept(operators...) {
		left = term{kind: computedTerm, at: left.at, value: calculate(operator, p.number(left), p.number(operand()))}
	}
	return left
}

func (p *parser) factor() term {
	t := p.token
	switch p.accept("-", "+", "(") {
	case "(":
		return p.bracketed(t.at)
	case "+":
		return p.nested(p.factor)
	case "-":
		inner := p.nested(p.factor)
		if inner.kind == numberTerm {
			return constant(t.at, "-"+inner.text, -inner.value(0))
		}
		value := p.number(inner)
		return term{kind: computedTerm, at: t.at, value: func(row int) float64 { return -value(row) }}
	}
	p.advance()
	switch t.kind {
	case numeral:
		number, err := strconv.ParseFloat(t.text, 64)
		if err != nil {
			p.fail(t.at, "%q is not a number. If it is a column, put its name in `backquotes`", t.text)
		}
		return constant(t.at, t.text, number)
	case quoted:
		return term{kind: textTerm, at: t.at, text: t.text}
	case word:
		if at := p.token.at; p.accept("(") != "" {
			return p.call(t, p.bracketed(at))
		}
		return term{kind: columnTerm, at: t.at, text: t.text}
	}
	p.fail(t.at, "a column or a number is missing. Write conditions like mag_i < 24")
	return term{}
}

func constant(at int, text string, number float64) term {
	return term{numberTerm, at, text, func(int) float64 { return number }}
}

func (p *parser) bracketed(at int) term {
	inner := p.nested(p.either)
	if p.accept(")") == "" {
		p.fail(at, "the bracket is never closed. Add )")
	}
	return inner
}

func (p *parser) call(name token, argument term) term {
	switch strings.ToLower(name.text) {
	case "abs":
		value := p.number(argument)
		return term{kind: computedTerm, at: name.at, value: func(row int) float64 { return math.Abs(value(row)) }}
	case "missing":
		value := p.number(argument)
		return term{at: name.at, value: func(row int) float64 { return truth(math.IsNaN(value(row))) }}
	}
	p.fail(name.at, "there is no function %q. Use abs or missing", name.text)
	return term{}
}

// condition returns a term that must be true or false.
func (p *parser) condition(t term) formula {
	if t.kind != conditionTerm {
		p.fail(t.at, "this is a value, where a condition is needed. Compare it with something, as in flag == 0")
	}
	return t.value
}

// number returns a term that must be a number.
func (p *parser) number(t term) formula {
	switch t.kind {
	case columnTerm:
		operand := p.operand(t.text, false)
		return func(row int) float64 { return operand.Numbers[row] }
	case textTerm:
		p.fail(t.at, "text in quotes can only be compared with a column, by == or !=. A column's name takes `backquotes`")
	case conditionTerm:
		p.fail(t.at, "this is a condition, where a number is needed. Join conditions with and or or")
	}
	return t.value
}

func (p *parser) operand(name string, asText bool) *Operand {
	for _, known := range p.filter.Operands {
		if known.Name == name && known.AsText == asText {
			return known
		}
	}
	operand := &Operand{Name: name, AsText: asText}
	p.filter.Operands = append(p.filter.Operands, operand)
	return operand
}
