package builtin

import "slices"

// A Kernel is a body goal that the runtime performs at once.
type Kernel struct {
	Name      string
	Arity     int
	Authority Authority
}

var kernels = slices.Concat(firstKernels, addedKernels)

var firstKernels = []Kernel{
	{"_add", 3, Pure}, {"_sub", 3, Pure}, {"_mul", 3, Pure}, {"_div", 3, Pure},
	{"_idiv", 3, Pure}, {"_mod", 3, Pure}, {"_pow", 3, Pure},
	{"_abs", 2, Pure}, {"_sqrt", 2, Pure}, {"_exp", 2, Pure}, {"_ln", 2, Pure}, {"_log10", 2, Pure},
	{"_sin", 2, Pure}, {"_cos", 2, Pure}, {"_tan", 2, Pure},
	{"_asin", 2, Pure}, {"_acos", 2, Pure}, {"_atan", 2, Pure},
	{"_real", 2, Pure}, {"_integer", 2, Pure}, {"_round", 2, Pure}, {"_floor", 2, Pure}, {"_ceil", 2, Pure},

	{"_random", 4, Pure}, {"_split_random_seed", 3, Pure},
	{"_list_to_tuple", 2, Pure}, {"_tuple_to_list", 2, Pure},
	{"_string_concat", 2, Pure}, {"_term_to_string", 2, Pure},
	{"_allocate_mutual_reference", 2, Pure}, {"_stream_append", 3, Pure}, {"_close_mutual_reference", 1, Pure},

	{"_now", 1, Clock},
	{"_output", 1, Output},
	{"_self_key", 1, Key}, {"_sign", 3, Key}, {"_signature", 2, Pure},

	{"_self_module", 1, Module}, {"_decompose_module", 4, Module}, {"_run", 2, Module}, {"_run", 3, Module},
	{"_find_type", 2, Module}, {"_find_type", 3, Module}, {"_opaque_type", 3, Module},
	{"_load_file", 2, File},

	{"_send", 3, Network}, {"_authorise_link", 2, Network}, {"_declare", 1, Network}, {"_remove", 1, Network},
	{"_peer_address", 2, Network}, {"_punch_udp", 1, Network}, {"_peer_app", 2, Network}, {"_self_app", 2, Network},
	{"_place_declare", 3, Network}, {"_place_remove", 1, Network}, {"_trust_declare", 2, Network},
	{"_peer_declare", 1, Network}, {"_address_declare", 2, Network},
}

var addedKernels = []Kernel{
	{"_hash", 2, Pure}, {"_string_to_term", 2, Pure},
	{"_set_clock", 1, Clock}, {"_start_clock", 1, Clock}, {"_rated", 2, Clock}, {"_step_clock", 2, Clock},

	{"_text_length", 2, Pure}, {"_text_chars", 2, Pure}, {"_text_slice", 4, Pure}, {"_text_find", 3, Pure},
	{"_text_split", 3, Pure}, {"_text_words", 2, Pure}, {"_text_tokens", 2, Pure},
	{"_text_join", 3, Pure}, {"_text_replace", 4, Pure},
	{"_text_trim", 2, Pure}, {"_text_trim_start", 2, Pure}, {"_text_trim_end", 2, Pure}, {"_text_strip", 3, Pure},
	{"_text_lower", 2, Pure}, {"_text_upper", 2, Pure}, {"_text_normalize", 2, Pure},
	{"_text_to_codes", 2, Pure}, {"_text_from_codes", 2, Pure}, {"_text_to_number", 2, Pure}, {"_text_fixed", 3, Pure},
	{"_json_parse", 2, Pure}, {"_json_print", 3, Pure}, {"_csv_parse", 3, Pure}, {"_csv_print", 3, Pure},
	{"_time_print", 2, Pure}, {"_time_parse", 2, Pure}, {"_time_to_date", 2, Pure}, {"_time_from_date", 2, Pure},
	{"_print", 1, IO}, {"_print_error", 1, IO}, {"_read_lines", 1, IO}, {"_read_file", 2, IO},
	{"_arguments", 1, IO}, {"_entropy", 1, IO}, {"_exit", 2, IO},
}

// Added reports whether k came after the first release, so that an older
// system module may have a procedure of its name.
func (k Kernel) Added() bool { return slices.Contains(addedKernels, k) }

// LookupKernel finds the kernel name/arity.
func LookupKernel(name string, arity int) (Kernel, bool) {
	if name == "" || name[0] != '_' {
		return Kernel{}, false
	}
	i := slices.IndexFunc(kernels, func(k Kernel) bool { return k.Arity == arity && k.Name == name })
	if i < 0 {
		return Kernel{}, false
	}
	return kernels[i], true
}

// Kernels lists every kernel.
func Kernels() []Kernel { return slices.Clone(kernels) }
