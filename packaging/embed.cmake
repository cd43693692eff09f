# cmake -DINPUT=file -DOUTPUT=file.inc -P embed.cmake: writes a file's bytes and a final 0, to
# initialise an array.
file(READ "${INPUT}" digits HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
string(REPLACE "0x0a," "0x0a,\n" bytes "${bytes}")
file(WRITE "${OUTPUT}" "${bytes}0\n")
