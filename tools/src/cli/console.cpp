#include "cli/console.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <new>

namespace yamlx::tools {

namespace {

/// Otherwise the next file to be opened would get the number of a closed standard stream, and with it that
/// stream's text. Using a closed input or output stays an error, and messages are dropped.
void fill_closed_streams() {
  for (const auto& [descriptor, access] :
       {std::pair{STDIN_FILENO, O_WRONLY}, {STDOUT_FILENO, O_RDONLY}, {STDERR_FILENO, O_WRONLY}}) {
    if (::fcntl(descriptor, F_GETFD) < 0) ::open("/dev/null", access);
  }
}

}  // namespace

bool is_capable_terminal(int descriptor) {
  const char* const terminal = ::secure_getenv("TERM");
  return ::isatty(descriptor) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

Colour colour_for(int descriptor) {
  const char* const refusal = ::secure_getenv("NO_COLOR");
  return is_capable_terminal(descriptor) && (refusal == nullptr || *refusal == '\0') ? Colour::On
                                                                                     : Colour::Off;
}

Console::Console(std::string tool, const Origins& origins, std::unique_ptr<ByteSink> sink)
    : tool_(std::move(tool)),
      sink_(std::move(sink)),
      output_(*sink_),
      text_(make_text_report(origins, output_, colour_for(STDERR_FILENO))) {}

void Console::report(const Diagnostic& diagnostic) {
  if (diagnostic.position.line == 0) output_.put(tool_ + ": ");
  text_->report(diagnostic);
  output_.flush();
}

void Console::say(const std::string& line) {
  output_.put(tool_ + ": " + line + "\n");
  output_.flush();
}

ExitCode Console::guard(const std::function<ExitCode()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    report(error.diagnostic());
    return ExitCode::BadInput;
  } catch (const RunError& error) {
    report(error.diagnostic());
  } catch (const std::bad_alloc&) {
    report({codes::limit, {}, "out of memory; a lower --memory moves data to disk sooner"});
  } catch (const std::exception& error) {
    report({codes::io, {}, error.what()});
  }
  return ExitCode::CannotRun;
}

int run_main(const std::string& tool, const std::function<ExitCode()>& work) noexcept {
  try {
    // So that a limit on file sizes is reported like a full disk.
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    fill_closed_streams();
    Context context;
    return static_cast<int>(Console(tool, context.origins(), open_standard_error()).guard(work));
  } catch (const std::exception&) {
    return static_cast<int>(ExitCode::CannotRun);  // standard error itself has failed
  }
}

}  // namespace yamlx::tools
