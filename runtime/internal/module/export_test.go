package module

// What the fuzz target needs from inside. It is in a package of its own, since
// it uses the compiler and the engines, which import this one.
var (
	LoadSigned = loadSigned
	TestKey    = testKey
)

const CertificateSize = certificateSize
