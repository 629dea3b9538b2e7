#pragma once

#include <string>
#include <string_view>

namespace yamlx {

/// Percent-encodes what may not stand in an IRI's path segment, "/" included.
void append_iri_segment(std::string& iri, std::string_view segment);

/// Percent-encodes each character that has a meaning in some part of an IRI.
void append_iri_component(std::string& iri, std::string_view component);

/// Percent-encodes only the characters that no IRI can have, such as a space.
void append_iri_text(std::string& iri, std::string_view text);

std::string percent_decoded(std::string_view text);

/// The `file:` IRI of a path, which may be relative to the working folder.
std::string file_iri(const std::string& path);

/// In ASCII, with "/" as it is.
std::string percent_encoded_path(std::string_view path);

/// A URI for the name of a file or another source. That of a relative path is relative.
std::string reference_to_source(const std::string& name);

/// Of a path or an IRI, in small letters and with its dot. Empty if it has none. Of a compressed file, it is
/// the one before ".gz" or ".zst".
std::string extension_of(std::string_view path);

bool has_scheme(std::string_view reference);
bool is_http_url(std::string_view text);

/// Whether the text starts with a scheme and has no character that an IRI cannot have.
bool is_absolute_iri(std::string_view text);

/// The parts of a reference, as RFC 3986 names them. Each has its delimiters, so one that is absent is empty.
struct IriParts {
  explicit IriParts(std::string_view reference);

  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

/// The IRI that a reference means in the document `base` (RFC 3986, 5.2). One with a scheme stays as it is.
/// What no IRI can have is percent-encoded.
std::string resolve_iri(std::string_view base, std::string_view reference);

/// The same for a reference in an RDF file, in which nothing is encoded.
std::string resolve_as_written(std::string_view base, std::string_view reference);

/// Like `resolve_iri`, but without the fragment, and in ASCII as `file_iri` gives it, so that a document has
/// one IRI.
std::string document_iri(std::string_view base, std::string_view reference);

}  // namespace yamlx
