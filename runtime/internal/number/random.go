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

func mix(word uint64) uint64 {
	word = fold(word) * 0xFF51AFD7ED558CCD
	word = fold(word) * 0xC4CEB9FE1A85EC53
	return fold(word)
}

func fold(word uint64) uint64 { return word ^ word>>33 }
