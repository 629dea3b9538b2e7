#pragma once

#include <functional>
#include <memory>

#include "pipeline/document_stages.hpp"
#include "pipeline/run.hpp"
#include "yamlx/stream/split_files.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::tools {

template <typename Item>
using MakeWriter = std::function<std::unique_ptr<Writer<Item>>(Output&)>;

/// The end of a chain under --split-to. Each document gets a writer of its own, so that it stands alone.
template <typename Item>
class SplitOutput final : public Sink<Item>, public DocumentFiles {
 public:
  SplitOutput(Run& run, Format format, MakeWriter<Item> make_writer);

  void begin_document(const std::string& path, const Position& start) override;
  void write(std::span<const Item> items) override;
  void flush() override {}
  void end_document() override;

  /// `between_files` may throw, which leaves all files as they were.
  void write_files(FunctionRef<void()> between_files);

 private:
  /// What a file has had, which decides what must stand before a further document.
  enum class Content : std::uint8_t { Nothing, Documents, Directives };

  void write_yaml(const Event& event);

  Run& run_;
  Format format_;
  MakeWriter<Item> make_writer_;
  SplitFiles files_;
  Output output_{files_};
  std::unique_ptr<Writer<Item>> writer_;  ///< null between documents
  Content content_ = Content::Nothing;
  bool has_directives_ = false;  ///< the current document
  std::string header_;           ///< which holds for the current document
};

}  // namespace yamlx::tools
