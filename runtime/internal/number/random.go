package number

// gamma is the step between successive seeds.
const gamma = 0x9E3779B97F4A7C15

// Random draws a number from 1 to n, and gives the seed for the next draw.
// The caller sees to it that n is at least 1.
func Random(seed, n int64) (v, next int64) {
	state := uint64(seed) + gamma
	return 1 + int64(mix(state)%uint64(n)), int64(state)
}

// SplitSeed derives two independent seeds from one.
func SplitSeed(seed int64) (a, b int64) {
	state := uint64(seed) + gamma
	return int64(mix(state)), int64(mix(state + gamma))
}

// Exponential draws the delay until an event that happens at the given rate,
// and gives the seed for the next draw.
func Exponential(seed int64, rate float64) (delay float64, next int64) {
	state := uint64(seed) + gamma
	uniform := float64(mix(state)>>11+1) / (1 << 53) // above 0, and at most 1
	return -ln(uniform) / rate, int64(state)
}

func mix(word uint64) uint64 {
	word = fold(word) * 0xFF51AFD7ED558CCD
	word = fold(word) * 0xC4CEB9FE1A85EC53
	return fold(word)
}

func fold(word uint64) uint64 { return word ^ word>>33 }
