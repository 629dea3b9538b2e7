#include "pipeline/split_output.hpp"

#include <unistd.h>

#include <set>

#include "pipeline/regular_file.hpp"
#include "yamlx/stream/triple.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::tools {
namespace {

std::set<RegularFile::Identity> inputs_of(Run& run) {
  std::vector<std::string> names = run.context.origins().rereadable_files();
  for (const std::vector<std::string>& more : {run.options.files, run.options.supporting_files()})
    names.insert(names.end(), more.begin(), more.end());
  std::set<RegularFile::Identity> identities;
  for (const std::string& name : names) {
    if (const std::optional<RegularFile> file =
            name == "-" ? RegularFile::behind(STDIN_FILENO) : RegularFile::at(name))
      identities.insert(file->identity);
  }
  return identities;
}

}  // namespace

template <typename Item>
SplitOutput<Item>::SplitOutput(Run& run, Format format, MakeWriter<Item> make_writer)
    : run_(run),
      format_(format),
      make_writer_(std::move(make_writer)),
      files_(run.context.budget(), run.options.reshape.split_to.find('$')) {}

template <typename Item>
void SplitOutput<Item>::begin_document(const std::string& path, const Position& start) {
  content_ = static_cast<Content>(files_.turn_to(path));
  if (content_ != Content::Nothing && format_ == Format::JsonLd)
    throw InputError(codes::usage, start,
                     "a file of JSON-LD cannot take a second document, and " + in_quotes(path) + " has one");
  has_directives_ = false;
  writer_ = make_writer_(output_);
  if constexpr (std::is_same_v<Item, Event>) {
    const auto frame = [this](const Event& event) { writer_->write({&event, 1}); };
    frame({.kind = EventKind::StreamStart});
    if (!header_.empty() && content_ == Content::Nothing) frame({.text = header_, .kind = EventKind::Header});
  }
}

template <typename Item>
void SplitOutput<Item>::write(std::span<const Item> items) {
  if constexpr (std::is_same_v<Item, Event>) {
    for (const Event& event : items) {
      if (event.kind == EventKind::StreamStart) header_.clear();
      if (event.kind == EventKind::Header) header_ = event.text;
      if (writer_) format_ == Format::Yaml ? write_yaml(event) : writer_->write({&event, 1});
    }
  } else if (writer_) {
    writer_->write(items);
  }
}

// A new writer knows nothing of the documents that the file has, so this parts them.
template <typename Item>
void SplitOutput<Item>::write_yaml(const Event& event) {
  if constexpr (std::is_same_v<Item, Event>) {
    Event written = event;
    if (event.kind == EventKind::DocumentEnd && !run_.options.writes_line_marks) written.style = Style::Plain;
    if (event.kind == EventKind::DocumentStart)
      written.style = has_directives_ || content_ != Content::Nothing ? Style::Marked : Style::Plain;
    const bool is_first_directive =
        event.kind == EventKind::Directive && !std::exchange(has_directives_, true);
    const bool ends_directives =
        event.kind == EventKind::DocumentStart && !has_directives_ && content_ == Content::Directives;
    if (ends_directives || (is_first_directive && content_ != Content::Nothing)) output_.put("...\n");
    if (ends_directives) output_.put("%YAML 1.2\n");  // or an earlier "%YAML 1.1" would last
    writer_->write({&written, 1});
  }
}

template <typename Item>
void SplitOutput<Item>::end_document() {
  if constexpr (std::is_same_v<Item, Event>) {
    const Event end{.kind = EventKind::StreamEnd};
    writer_->write({&end, 1});
  }
  std::exchange(writer_, nullptr)->finish();
  output_.flush();
  files_.leave_mark(static_cast<std::uint8_t>(has_directives_ ? Content::Directives : Content::Documents));
}

template <typename Item>
void SplitOutput<Item>::write_files(FunctionRef<void()> between_files) {
  const std::set<RegularFile::Identity> inputs = inputs_of(run_);
  files_.write_files([&](const std::string& path) {
    between_files();
    const std::optional<RegularFile> old = RegularFile::at(path);
    if (old && inputs.contains(old->identity))
      throw RunError(codes::usage, {},
                     "--split-to would overwrite the input " + in_quotes(path) + ", so no file is written");
  });
}

template class SplitOutput<Event>;
template class SplitOutput<Triple>;

}  // namespace yamlx::tools
