package canonical

// Replayed counts the words that have had their terms from a script.
func (ls *Layouts) Replayed() (count int) {
	for _, known := range ls.scripts.calls.Range {
		count += int(known.(*call).replayed.Load())
	}
	return count
}
