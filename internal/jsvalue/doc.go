// Package jsvalue passes bytes and exceptions between Go and JavaScript. It is
// empty in any build but a browser's.
package jsvalue
