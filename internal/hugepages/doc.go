// Package hugepages asks for memory that is backed by huge pages, which are far quicker to fault in than as many bytes
// of small ones. Go has no setting for that.
package hugepages
