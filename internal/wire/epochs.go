package wire

// EpochMark ends the types of a program whose root library gives a global name
// three arguments: agent, epoch and index. The format has no field for that, and
// to a loader that does not know the line it is one more type.
const EpochMark = "GlobalNameWithEpoch__ ::= '_r'(_, _, _) ; '_w'(_, _, _).\n"
