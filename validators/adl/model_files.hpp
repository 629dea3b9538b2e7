#pragma once

#include <string>
#include <string_view>

#include "validators/adl/syntax/path.hpp"
#include "validators/core/language.hpp"

namespace yamlx::adl {

/// The objects that a row of files define. Each file is read inside the last top-level object of the one
/// before.
class ModelFiles final : public validators::ModelReader {
 public:
  /// `aspect` is the path of the context to see the objects from. If it is empty, that is the last file's
  /// own.
  ModelFiles(Context& context, std::string aspect);

  bool read(FunctionRef<ByteSource&()> open) override;

  /// Reports the values that break a parameter, such as a Maximum, or a later final value.
  void check(DiagnosticSink& findings) const override;

  /// Writes one document: the objects, with their effective values.
  void write(EventSink& sink) const override;

  [[nodiscard]] const Model& model() const { return model_; }

  // Both throw `RunError` for a path that leads nowhere.
  [[nodiscard]] Scope scope_of_aspect() const;
  [[nodiscard]] Object& find(const Scope& from, std::string_view option, std::string_view path) const;

 private:
  Context& context_;
  std::string aspect_;
  Model model_;
  Scope scope_;  ///< of the last file
  Object* last_ = nullptr;
  bool is_whole_ = true;  ///< no file has ended in an error
};

}  // namespace yamlx::adl
