package jsvalue

import "syscall/js"

var uint8Array = js.Global().Get("Uint8Array")

// Array returns a Uint8Array with a copy of data.
func Array(data []byte) js.Value {
	array := uint8Array.New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// Bytes returns a copy of a Uint8Array, and nil for any other value.
func Bytes(array js.Value) []byte {
	if !array.InstanceOf(uint8Array) {
		return nil
	}
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// Catch sets err to what JavaScript has thrown, in the words of errorOf.
// It must itself be the deferred call. Any other panic goes on.
func Catch(err *error, errorOf func(exception js.Value) error) {
	switch thrown := recover().(type) {
	case nil:
	case js.Error:
		*err = errorOf(thrown.Value)
	default:
		panic(thrown)
	}
}
