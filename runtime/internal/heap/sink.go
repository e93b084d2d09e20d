package heap

import "unsafe"

// LongText is the length from which a term's text or encoding is measured before it is made.
// A buffer that grew by copying would need several times its length, and would be filled
// in vain for a term that is too long.
const LongText = 4 << 20

// A sink takes the bytes of one text or encoding.
type sink struct {
	out   []byte
	start int
	// While measuring, bytes are dropped whenever out has a long text.
	measuring bool
	dropped   int
}

func (s *sink) size() int { return s.dropped + len(s.out) - s.start }

func (s *sink) text(t string) {
	if s.measuring && s.size()+len(t) > LongText {
		s.dropped += len(t)
	} else {
		s.out = append(s.out, t...)
	}
}

// trim is called between the parts of a term.
func (s *sink) trim() {
	if s.measuring && len(s.out)-s.start > LongText {
		s.dropped, s.out = s.size(), s.out[:s.start]
	}
}

// fill has write write to s, and again into a buffer of the right size if that was long.
func (s *sink) fill(write func() error) error {
	s.start, s.measuring = len(s.out), true
	if err := write(); err != nil || s.dropped == 0 {
		return err
	}
	whole := append(make([]byte, 0, s.start+s.size()), s.out[:s.start]...)
	*s = sink{out: whole, start: s.start}
	return write()
}

// Frozen returns text as a string. If it is long it is not copied, so it must never change again.
func Frozen(text []byte) string {
	if len(text) <= LongText {
		return string(text)
	}
	return unsafe.String(unsafe.SliceData(text), len(text))
}
