# Writes the headers that hold versions, paths and the assets of the HTML report.

set(generated_headers ${PROJECT_BINARY_DIR}/generated)

set(ir_definition "")
foreach(header IN ITEMS ir/Type.h ir/Instruction.h ir/Program.h ir/MacroPart.h
    link/Unit.h)
  set(header ${PROJECT_SOURCE_DIR}/checks/${header})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(APPEND ir_definition "${text}")
endforeach()
string(SHA256 ir_hash "${ir_definition}")
string(SUBSTRING ${ir_hash} 0 8 ir_hash)

foreach(kind IN ITEMS css js)
  set(asset ${PROJECT_SOURCE_DIR}/tool/formats/html/report.${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${asset})
  file(READ ${asset} report_${kind})
endforeach()

foreach(header IN ITEMS Build.h HtmlAssets.h IrVersion.h)
  configure_file(cmake/${header}.in ${generated_headers}/vintv/${header} @ONLY)
endforeach()
