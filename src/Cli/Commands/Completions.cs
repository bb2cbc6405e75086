using System.CommandLine;
using System.CommandLine.Completions;

namespace HighPerfCT.Cli.Commands;

/// <summary>Completion scripts. They hold the whole grammar, so they need no helper and never start the command.</summary>
internal static class Completions
{
    /// <summary>The values of an option that has a fixed set of them.</summary>
    public static IEnumerable<string> Choices(Option option) =>
        option.ValueType == typeof(bool) ? [] : option.CompletionSources.SelectMany(source => source(CompletionContext.Empty)).Select(item => item.Label);

    public static IEnumerable<string> Choices(Argument argument) => argument.GetCompletions(CompletionContext.Empty).Select(item => item.Label);

    public static string Bash(Command root) => $$"""
        _hpct() {
          local current=${COMP_WORDS[COMP_CWORD]} last=${COMP_WORDS[COMP_CWORD-1]} command= word words=
          for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        {{Selection(root)}}
          COMPREPLY=($(compgen -W "$words" -- "$current"))
        }
        complete -o default -F _hpct hpct
        """;

    public static string Zsh(Command root) => $$"""
        #compdef hpct
        _hpct() {
          local current=${words[CURRENT]} last=${words[CURRENT-1]} command= word
          local -a before; before=(${words[2,CURRENT-1]})
          local offered=
          for word in $before; do
        {{Selection(root).Replace("words=", "offered=", StringComparison.Ordinal)}}
          if [[ -n $offered ]]; then compadd -- ${=offered}; else compset -P @; _files; fi
        }
        if [[ ${funcstack[1]} == _hpct ]]; then _hpct "$@"; else compdef _hpct hpct; fi
        """;

    public static string Fish(Command root)
    {
        static string Quote(string? text) => $"'{text?.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal)}'";
        static IEnumerable<string> Options(Command command, string condition) => command.Options.Where(option => !option.Hidden).Select(option =>
        {
            string values = Choices(option).Any() ? $" -x -a '{string.Join(' ', Choices(option))}'" : option.Arity.MinimumNumberOfValues > 0 ? " -r" : "";
            return $"complete -c hpct{condition} -l {option.Name.TrimStart('-')}{values} -d {Quote(option.Description)}";
        });

        return string.Join('\n', Options(root, "").Concat(root.Subcommands.SelectMany(command =>
        {
            string inside = $" -n '__fish_seen_subcommand_from {command.Name}'";
            return (IEnumerable<string>)
            [
                $"complete -c hpct -n __fish_use_subcommand -f -a {command.Name} -d {Quote(command.Description)}",
                .. Options(command, inside),
                .. Operands(command).Select(word => $"complete -c hpct{inside} -f -a {word}"),
            ];
        })));
    }

    private static IEnumerable<string> Operands(Command command) => command.Arguments.SelectMany(Choices);

    // The end of the loop that finds the command, and the choice of the words to offer, which bash and zsh both read. No words means files.
    private static string Selection(Command root)
    {
        static string Names(IEnumerable<Symbol> symbols) => string.Join(' ', symbols.Where(symbol => !symbol.Hidden).Select(symbol => symbol.Name));
        static IEnumerable<string> Values(Command command, string pattern) => command.Options.Where(option => option.Arity.MinimumNumberOfValues > 0)
            .Select(option => $"    {pattern}:{option.Name}:*) words='{string.Join(' ', Choices(option))}' ;;");

        return string.Join('\n', (IEnumerable<string>)
        [
            $"    case $word in {Names(root.Subcommands).Replace(' ', '|')}) command=$word; break ;; esac",
            "  done",
            "  case $command:$last:$current in",
            .. Values(root, "*"),
            .. root.Subcommands.SelectMany(command => Values(command, command.Name)),
            .. root.Subcommands
                .Select(command => $"    {command.Name}:*:-*) words='{Names(command.Options.Concat(root.Options.Where(option => option.Recursive)))}' ;;"),
            .. root.Subcommands.Where(command => Operands(command).Any())
                .Select(command => $"    {command.Name}:*) words='{string.Join(' ', Operands(command))}' ;;"),
            $"    :*:-*) words='{Names(root.Options)}' ;;",
            $"    :*) words='{Names(root.Subcommands)}' ;;",
            "  esac",
        ]);
    }
}
