// Package stress holds the settings that test the engine. They ride in spare
// bits of runtime.Engine, so they reach every kind of run and are in no public
// options.
package stress

const (
	collectOften = 1 << 7
	hurry        = 1 << 6
)

// CollectOften returns engine, set to run the collector at almost every step.
func CollectOften[E ~uint8](engine E) E { return engine | collectOften }

// Hurry returns engine, set to go depth first after a few reductions.
func Hurry[E ~uint8](engine E) E { return engine | hurry }

// Split returns the plain engine, and whether [CollectOften] and [Hurry] were applied to it.
func Split[E ~uint8](engine E) (plain E, often, hurried bool) {
	return engine &^ (collectOften | hurry), engine&collectOften != 0, engine&hurry != 0
}
