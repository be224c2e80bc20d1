# Writes the headers that hold versions and paths.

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

foreach(header IN ITEMS Build.h IrVersion.h)
  configure_file(cmake/${header}.in ${generated_headers}/vintv/${header} @ONLY)
endforeach()
