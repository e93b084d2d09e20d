package linker

const (
	noSearch   = "GLP has no backtracking, so a goal has one answer; build the list with a recursive procedure"
	noDatabase = "a GLP program cannot change its clauses; keep state in an argument of a recursive procedure"
	noNegation = "GLP has no negation of goals; put the test before | and give the other case a clause guarded by otherwise"
	noFailure  = "failure is an error in GLP and selects no other clause; put the test in a guard, before |"
	noCall     = "a term cannot be called; write a procedure with a clause for each goal that is meant"
	noThrow    = "GLP has no exceptions; answer with a term such as ok(Value) or error(Reason), and select on it"
	useOutput  = "show terms with send_to_user([Term]), which prints each element of its stream on a line; std#io has print_lines/1 for text"
	useUniv    = "take a structure apart with Parts ..= Term?, and build one with Term =.. Parts?"
	useText    = "make text with string_concat(Strings?, Text) and term_to_string(Term?, Text)"
	useList    = "say -expose(std#list). for append/3, length/2, member/3, reverse/2 and more; glpc doc std#list lists them"
)

// prologAdvice says what to write in place of Prolog's built-ins, by name.
var prologAdvice = map[string]string{
	"findall": noSearch, "bagof": noSearch, "setof": noSearch, "forall": noSearch, "between": noSearch,
	"assert": noDatabase, "asserta": noDatabase, "assertz": noDatabase,
	"retract": noDatabase, "retractall": noDatabase,
	"not": noNegation, "fail": noFailure, "false": noFailure,
	"call": noCall, "once": noCall, "maplist": noCall,
	"catch": noThrow, "throw": noThrow,
	"write": useOutput, "writeln": useOutput, "print": useOutput, "format": useOutput, "nl": useOutput,
	"functor": useUniv, "arg": useUniv,
	"atom_concat": useText, "term_to_atom": useText, "atomic_list_concat": useText,
	"append": useList, "member": useList, "length": useList, "reverse": useList,

	"is":     "arithmetic is written with :=, as in Sum := A? + B?",
	"var":    "test for an unassigned variable with the guard unknown(X?), before |",
	"nonvar": "wait for a value with the guard known(X?), before |",
	"atom":   "test for a string with the guard string(X?), before |",
	"halt":   "a run ends by itself once no goal can move",
}
