#include "pipeline/prechecks.hpp"

#include <set>

#include "pipeline/regular_file.hpp"

namespace yamlx::tools {
namespace {

constexpr std::uint64_t helper_memory = 8 * mebibyte;
constexpr std::uint64_t max_file_size = 8 * mebibyte;  // a larger one has its stages run in parallel
constexpr std::uint64_t cost_of_a_file = 4096;         // in bytes that take as long to check
constexpr std::uint64_t least_cost = mebibyte / 2;

class NotClean : public std::exception {};

/// A finding ends the check of a file.
class Tripwire final : public DiagnosticSink {
 public:
  void report(const Diagnostic& /*diagnostic*/) override { throw NotClean(); }
};

/// Notes that a schema which a file has linked has a warning.
class ProblemFlag final : public DiagnosticSink {
 public:
  void report(const Diagnostic& /*diagnostic*/) override { is_raised = true; }

  bool is_raised = false;
};

std::optional<RegularFile> rereadable(const std::string& file) {
  return file == "-" ? std::nullopt : RegularFile::at(file);
}

/// Each helper reads the external values for itself, and would fetch what a file links once more.
bool can_read_again(const RunOptions& options) {
  return !options.fetch && std::ranges::all_of(options.externals, [](const External& external) {
    return !names_file(external.kind) || rereadable(external.text).has_value();
  });
}

/// What exceeds these limits is left to the run itself.
RunOptions for_helper(RunOptions options) {
  Limits& limits = options.limits;
  limits.memory = std::min(limits.memory, 2 * mebibyte);
  limits.scalar_ceiling = mebibyte / 4;
  limits.max_expansion = std::min<std::uint64_t>(limits.max_expansion, 4'000'000);
  options.jobs = 1;
  return options;
}

}  // namespace

Prechecks::Prechecks(Run& run, const Schemas& schemas)
    : run_(run), schemas_(schemas), budget_(run.context.budget()), options_(run.options) {
  const std::vector<std::string>& names = options_.files;
  if (options_.jobs == 1 || names.size() < 2 || !options_.base.empty() || !can_read_again(options_)) return;
  files_ = survey(options_);
  if (files_.empty()) return;
  const std::scoped_lock lock(mutex_);
  end_of_unclaimed_ = names.size();
  // The helpers may take half of the budget.
  while (helpers_.size() + 1 < names.size() && budget_.has_room_for(budget_.used() + 2 * helper_memory)) {
    std::unique_ptr<Lane> lane = run.threads.try_open_lane();
    if (!lane) break;
    budget_.charge(helper_memory);
    Helper& helper = helpers_.emplace_back(Helper{std::move(lane)});
    helper.work = helper.lane->post([this, &helper] {
      help(helper);
      budget_.refund(helper_memory);
      const std::scoped_lock until_posted(mutex_);
      helper.lane.reset();
    });
  }
}

// Documents with the same base are numbered through, so a file must have a base of its own.
std::vector<Prechecks::File> Prechecks::survey(const RunOptions& options) {
  std::vector<File> files;
  std::set<RegularFile::Identity> identities;
  std::uint64_t cost = 0;
  for (const std::string& name : options.files) {
    const std::optional<RegularFile> file = rereadable(name);
    if (file && !identities.insert(file->identity).second) return {};
    files.push_back({file && file->size <= max_file_size &&
                     input_syntax_of(name, options.from).model_language == nullptr});
    if (files.back().is_suitable) cost += file->size + cost_of_a_file;
  }
  if (cost < least_cost) files.clear();
  return files;
}

Prechecks::~Prechecks() {
  wait_for_helpers();
}

bool Prechecks::has_passed(std::size_t file) {
  {
    const std::scoped_lock lock(mutex_);
    first_unclaimed_ = file + 1;
    if (file < end_of_unclaimed_) return false;
  }
  wait_for_helpers();
  return file < files_.size() && files_[file].has_passed;
}

void Prechecks::help(Helper& helper) try {
  const RunOptions options = for_helper(options_);
  Context context(options.limits, run_.context.origins());
  prepare_context(context, options);
  Run run(context, options);
  ProblemFlag problems;
  Tripwire tripwire;
  const validators::Outlets outlets{
      tripwire, problems, {}, [](std::string_view /*line*/) { throw NotClean(); }};
  Checks checks(run, schemas_, outlets);
  while (const std::optional<std::size_t> file = claim()) {
    const std::uint64_t checked = checks.checked();
    const std::uint64_t skipped = checks.skipped();
    try {
      checks.check(options.files[*file], *open_input(options.files[*file]));
      files_[*file].has_passed =
          checks.checked() > checked && checks.skipped() == skipped && !problems.is_raised;
      helper.unread = run.externals.unread();
    } catch (const std::exception&) {
      // The main thread checks this file, and says what is wrong with it.
    }
    // The main thread must show that warning at the first file that links the schema, which could be any from
    // here on.
    if (problems.is_raised) return;
  }
} catch (const std::exception&) {
  // The external values exceed a helper's limits, so the run itself checks all files.
}

std::optional<std::size_t> Prechecks::claim() {
  const std::scoped_lock lock(mutex_);
  while (first_unclaimed_ < end_of_unclaimed_) {
    if (files_[--end_of_unclaimed_].is_suitable) return end_of_unclaimed_;
  }
  return std::nullopt;
}

void Prechecks::wait_for_helpers() {
  {
    const std::scoped_lock lock(mutex_);
    first_unclaimed_ = files_.size();
  }
  for (const Helper& helper : helpers_) {
    if (helper.work.valid()) helper.work.wait();
    if (helper.unread) run_.externals.share_reading(*helper.unread);
  }
  helpers_.clear();
}

}  // namespace yamlx::tools
