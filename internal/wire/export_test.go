package wire

// Survey checks that b is exactly one term, with a scanner alone.
var Survey = survey
