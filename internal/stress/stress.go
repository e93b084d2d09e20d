// Package stress holds the settings that test the engine. They ride in a spare
// bit of runtime.Engine, so they reach every kind of run and are in no public
// options.
package stress

const collectOften = 1 << 7

// CollectOften returns engine, set to run the collector at almost every step.
func CollectOften[E ~uint8](engine E) E { return engine | collectOften }

// Split returns the plain engine, and whether [CollectOften] was applied to it.
func Split[E ~uint8](engine E) (plain E, often bool) {
	return engine &^ collectOften, engine&collectOften != 0
}
