package input

// Nesting follows the brackets and double quotes of a text.
type Nesting struct {
	Depth   int // the number of open brackets
	Quoted  bool
	escaped bool
}

// Read takes the next character.
func (n *Nesting) Read(r rune) {
	switch {
	case n.escaped:
		n.escaped = false
	case r == '"':
		n.Quoted = !n.Quoted
	case n.Quoted:
		n.escaped = r == '\\'
	case r == '(' || r == '[' || r == '{':
		n.Depth++
	case r == ')' || r == ']' || r == '}':
		n.Depth--
	}
}
