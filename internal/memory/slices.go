package memory

import "reflect"

// Expect announces that size bytes are about to be allocated in one piece, which
// might leap over the margin between two looks. It does nothing unless somebody watches.
func Expect(size int) {
	const large = 8 << 20
	if size >= large {
		look(int64(size))
	}
}

// Make is make([]T, 0, capacity), for a slice that may be large.
func Make[T any](capacity int) []T {
	Expect(capacity * int(reflect.TypeFor[T]().Size()))
	return make([]T, 0, capacity)
}

// Doubled makes room for one more item. append grows a long slice by only a
// quarter, and so would allocate five times its final size.
func Doubled[T any](items []T) []T { return Grown(items, 1) }

// Grown makes room for n more items, and at least doubles a slice that it must copy.
func Grown[T any](items []T, n int) []T {
	if len(items)+n <= cap(items) {
		return items
	}
	return append(Make[T](len(items)+max(len(items), n)), items...)
}
