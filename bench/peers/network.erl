%% The stream of network.glp between two Erlang nodes: a message for each integer.

-module(network).
-export([server/0, client/1]).

server() ->
    register(server, self()),
    io:format(standard_error, "listening ~s~n", [node()]),
    receive {call, Client} -> Client ! {ready, self()}, Client ! {sum, sum(0)} end.

client([Node, Size]) ->
    {server, list_to_atom(Node)} ! {call, self()},
    Server = receive {ready, Pid} -> Pid end,
    io:format("started~n"),
    count(list_to_integer(Size), Server),
    receive {sum, Sum} -> io:format("~b~n", [Sum]) end.

count(0, Server) -> Server ! done;
count(N, Server) -> Server ! N, count(N - 1, Server).

sum(S) -> receive done -> S; X -> sum(S + X) end.
