"""Checks with pefile that PACKED is a sound rewrite of ORIGINAL, and lists its resources."""
import sys

import pefile

old, new = (pefile.PE(path) for path in sys.argv[1:])
header = new.OPTIONAL_HEADER
assert new.verify_checksum()
assert header.DATA_DIRECTORY[4].Size == 0, "the signature is still there"


def aligned(size, alignment):
    return -(-size // alignment) * alignment


address, offset = new.sections[0].VirtualAddress, header.SizeOfHeaders
for section in new.sections:
    assert (section.VirtualAddress, section.PointerToRawData) == (address, offset), section.Name
    assert section.SizeOfRawData % header.FileAlignment == 0
    address += aligned(section.Misc_VirtualSize, header.SectionAlignment)
    offset += section.SizeOfRawData
assert (header.SizeOfImage, len(new.__data__)) == (address, offset)

for before, after in zip(old.sections, new.sections):
    if not before.Name.startswith(b".rsrc"):
        assert before.get_data() == after.get_data(), before.Name
        assert before.Name.startswith(b".reloc") or before.VirtualAddress == after.VirtualAddress


def relocated(image):
    return [block.struct.VirtualAddress for block in getattr(image, "DIRECTORY_ENTRY_BASERELOC", [])]


assert relocated(old) == relocated(new)


def entries(directory):
    keys = [(entry.name is None, str(entry.name) if entry.name else entry.id) for entry in directory.entries]
    assert keys == sorted(keys), keys
    return zip((key for _, key in keys), directory.entries)


for kind, names in entries(new.DIRECTORY_ENTRY_RESOURCE):
    for name, languages in entries(names.directory):
        for language, leaf in entries(languages.directory):
            size = leaf.data.struct.Size
            print(kind, name, language, size and len(new.get_data(leaf.data.struct.OffsetToData, size)))
