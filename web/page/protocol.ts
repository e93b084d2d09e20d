// The messages between the page and its agent. Each is one JSON text.
//
// The agent sends arrays of Update. Its first, on every connection, starts with
// "reset" and goes on to build the whole state; later ones hold only changes.
// The page sends each Request alone, and each gets one "reply", in any order.
//
// A field marked ? may be left out when it is empty, zero or false. A key is 64 hex digits.

/**
 * A term in the node's JSON form. On the wire an integer is a number with no
 * point, and a real is one with a point or an exponent. JavaScript's numbers
 * cannot tell 2.0 from 2 or hold 64 bits, so json.ts keeps those as a Numeral.
 */
export type Term = string | number | boolean | Numeral | readonly Term[] | OpenList | Structure | OpenQuestion | Opaque | Source;

/** Exists only inside the page: on the wire it is the bare number. */
export interface Numeral { readonly numeral: string }
export interface Structure { readonly functor: string; readonly args: readonly Term[] }
export interface OpenQuestion { readonly question: number }
/** A list that does not end in []. */
export interface OpenList { readonly list: readonly Term[]; readonly tail: Term }
/** Only from the page: GLP text for the agent to parse, which the widget `term` asks for. */
export interface Source { readonly glp: string }
/** These are only shown. A cut stands for a part that was too large to send. */
export type Opaque = { real: "inf" | "-inf" | "nan" } | { module: string } | { reader: true } | { mutual_ref: true } | { cut: true };

/** App 0 is the program itself. */
export type Update =
  /** Forgets everything, but for what the person has typed and not yet sent. */
  | { op: "reset" }
  /** Replaces the fields of Host that it has. To empty a list, send []. */
  | ({ op: "host" } & Partial<Host>)
  /** Adds an app, or replaces its description. It comes before the app's other updates. */
  | ({ op: "app" } & App)
  /** Puts up a construct, or replaces it in its place. The view still has its wrapper. */
  | { op: "draw"; app?: number; id?: number; widget: Term; view: Term }
  /** Appends to the list in construct 0's view, output(Elements). */
  | { op: "extend"; app?: number; elements: Term[] }
  | { op: "withdraw"; app?: number; id?: number }
  /** Appends to the feed, and then keeps only its last `keep` entries, if that is given. */
  | { op: "feed"; app?: number; entries: Entry[]; keep?: number }
  /** Opens a numbered question, or replaces its widget. */
  | ({ op: "ask"; app?: number } & Question)
  /** Closes a numbered question. The answer, if given, is shown in its place. */
  | { op: "answered"; app?: number; question: number; answer?: Term }
  /** Answers the request with this id, after the updates that it caused, if it can. */
  | ({ op: "reply"; id: number } & Reply);

export interface App {
  app?: number;
  /** The program's name. An adopted app needs none. */
  name?: string;
  /** The widget for a plain term of input, if the app takes those. */
  input?: Term;
  /** Of an adopted app: who it runs with, who signed it, and what it may do, in words. */
  peer?: string;
  signer?: string;
  authority?: string;
  ended?: boolean;
}

/** A term that the app said, a line from the person that it took, or a sentence of the host's. */
export type Entry = { term: Term; mine?: boolean } | { notice: string };

export interface Question {
  question: number;
  /** Made from the declared type. The answer is one term, so an input_list is given whole. The default is `term`. */
  widget?: Term;
  /** The term that asked. It is shown if the feed no longer has it. */
  about?: Term;
}

export interface Host {
  key: string;
  people: Person[];
  offers: Offer[];
  links: HeldLink[];
  /** The latest, oldest first. */
  faults: Fault[];
  /** Those that have not been used. */
  invitations: Invitation[];
}

export interface Person {
  key: string;
  nickname?: string;
  /** Met by an invitation, in either direction. */
  friend?: boolean;
  /** We hold this person's invitation, and have not been admitted yet. */
  joining?: boolean;
  connected?: boolean;
  /** How many messages this person has not confirmed. */
  undelivered?: number;
}

/** Step "offered" is answered with accept or decline, and "shipped" with run or decline. */
export interface Offer {
  question: number;
  app: number;
  step: "offered" | "shipped";
  peer: string;
  sourceId: string;
  channelType: string;
  source?: string;
  /** Known once the code has been shipped. */
  signer?: string;
  authority?: string;
}

/** It is answered with authorise or refuse. The term is the pending_link report. */
export interface HeldLink { question: number; term: Term }

export interface Fault { goal?: string; reason: string }

export interface Invitation {
  link: string;
  /** The QR code's rows, with "1" for a dark module and "0" for a light one, and no margin. */
  qr?: string[];
  /** What its bearer will be called. */
  nickname?: string;
}

export type Action =
  /** Gives the app input(Construct, Path, Term). */
  | { op: "submit"; app: number; construct: number; path: number[]; term: Term }
  | { op: "input"; app: number; term: Term }
  /** Answers a numbered question, an offer or a held link. */
  | { op: "answer"; question: number; term: Term }
  /** An empty nickname removes it. */
  | { op: "nickname"; key: string; nickname: string }
  /** Ends a friendship, or the attempt at one. */
  | { op: "forget"; key: string }
  /** The reply has the invitation. The nickname may be empty, here and in "join". */
  | { op: "invite"; nickname: string }
  | { op: "revoke"; link: string }
  /** The reply comes when the inviter has admitted us, or has not. Other requests do not wait for it. */
  | { op: "join"; link: string; nickname: string };

export type Request = Action & { id: number };

export interface Reply {
  /** Why the request was refused, to follow "Refused: ". Nothing has changed. */
  error?: string;
  invitation?: Invitation;
}
