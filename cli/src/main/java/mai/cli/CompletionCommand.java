package mai.cli;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;

/** {@code mai completion}. The words come from each verb's help, so they cannot fall behind it. */
final class CompletionCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai completion bash|zsh

            Prints a script that completes Mai's verbs and flags in that shell.

            Example, for ~/.bashrc (and with zsh for ~/.zshrc, after compinit):
              eval "$(mai completion bash)"
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        String shell = Arguments.parse(words).single("bash or zsh");
        String template = switch (shell) {
            case "bash" -> """
                _mai() {
                  local offers
                  if [ "$COMP_CWORD" = 1 ]; then offers="VERBS"; else case ${COMP_WORDS[1]} in
                CASES  esac; fi
                  COMPREPLY=($(compgen -W "$offers" -- "${COMP_WORDS[COMP_CWORD]}"))
                  case ${COMP_WORDS[COMP_CWORD]} in -*) ;; *) [ "$COMP_CWORD" = 1 ] || [ -n "${COMP_WORDS[COMP_CWORD]}" ] || COMPREPLY=() ;; esac
                }
                complete -o default -F _mai mai
                """;
            case "zsh" -> """
                _mai() {
                  local offers
                  if (( CURRENT == 2 )); then offers="VERBS"; else case $words[2] in
                CASES  esac; _files; fi
                  compadd -- ${=offers}
                }
                compdef _mai mai
                """;
            default -> throw new InputException("there is completion for bash and zsh, not for `" + shell + "`");
        };
        String verbs = Stream.of(Verb.values()).map(Verb::word).collect(Collectors.joining(" "));
        String cases = Stream.of(Verb.values())
                .map(verb -> "    " + verb.word() + ") offers=\"" + offers(verb) + "\" ;;\n")
                .collect(Collectors.joining());
        terminal.print(template.replace("VERBS", verbs + " --help --version").replace("CASES", cases));
        return ExitStatus.OK;
    }

    private static String offers(Verb verb) {
        String usage = verb.command().help().split("\nExample", 2)[0];
        Pattern offer = Pattern.compile("--[a-z][a-z-]*|(?<=mai " + verb.word() + " )[a-z]+");
        return Stream.concat(offer.matcher(usage).results().map(match -> match.group()), Stream.of("--help"))
                .distinct()
                .collect(Collectors.joining(" "));
    }
}
