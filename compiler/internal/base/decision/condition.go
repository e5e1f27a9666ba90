package decision

// If gives yes where the condition holds, and no elsewhere.
func (s *Space) If(condition, yes, no *Node) *Node {
	switch {
	case condition == True || yes == no:
		return yes
	case condition == False:
		return no
	case yes == True && no == False:
		return condition
	}

	// Many paths lead to one triple of nodes. Without its result kept, each would be followed.
	arguments := triple{condition, yes, no}
	if result := s.ifResults.get(arguments); result != nil {
		return result
	}

	// Splitting on the earliest variable of the three keeps the result in order.
	v := earlier(condition, earlier(yes, no)).Var
	result := s.Branch(v, func(value int) *Node {
		return s.If(condition.cofactor(v, value), yes.cofactor(v, value), no.cofactor(v, value))
	})
	s.ifResults.put(arguments, result)
	return result
}

// And holds where both conditions do.
func (s *Space) And(a, b *Node) *Node {
	if a == b {
		return a
	}
	return s.If(a, b, False)
}

// Or holds where either condition does.
func (s *Space) Or(a, b *Node) *Node { return s.If(a, True, b) }

// Not holds where the condition does not.
func (s *Space) Not(a *Node) *Node { return s.If(a, False, True) }

// Where holds where the diagram's value passes a test.
func (s *Space) Where(n *Node, test func(int) bool) *Node {
	return s.Map(n, func(value int) int { return Truth(test(value)).Value })
}

// Equals holds where the diagram has the value.
func (s *Space) Equals(n *Node, value int) *Node {
	return s.Where(n, func(other int) bool { return other == value })
}

// Exists holds where some values of the dropped variables make the condition hold.
func (s *Space) Exists(condition *Node, drop func(Var) bool) *Node {
	return rewrite(condition, func(n *Node, rewritten func(*Node) *Node) *Node {
		if n.IsLeaf() {
			return n
		}
		if !drop(n.Var) {
			return s.Branch(n.Var, func(value int) *Node { return rewritten(n.Kids[value]) })
		}

		// Any value of a dropped variable will do, so its test becomes the disjunction of its kids.
		some := False
		for _, kid := range n.Kids {
			some = s.Or(some, rewritten(kid))
			if some == True {
				break
			}
		}
		return some
	})
}
