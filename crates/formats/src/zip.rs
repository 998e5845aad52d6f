//! Writes a zip file.

fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |crc: u32, _| crc >> 1 ^ 0xedb8_8320 & (crc & 1).wrapping_neg();
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shifted))
}

/// Deflated entries and a central directory, and no more: the lightest zip crate adds 20 KB to every visit.
pub(crate) fn zip(files: &[(&str, String)]) -> Vec<u8> {
    const VERSION: u32 = 20;
    const DEFLATE: u32 = 8;
    const FIRST_OF_JANUARY_1980: u32 = 0x21;
    let fields = |fields: &[(u32, usize)]| {
        fields
            .iter()
            .flat_map(|&(value, size)| value.to_le_bytes().into_iter().take(size))
            .collect::<Vec<u8>>()
    };
    let (mut entries, mut directory) = (Vec::new(), Vec::new());
    for (name, text) in files {
        let packed = miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 6);
        let sizes = [
            (crc32(text.as_bytes()), 4),
            (packed.len() as u32, 4),
            (text.len() as u32, 4),
            (name.len() as u32, 2),
            (0, 2),
        ];
        let header = [
            fields(&[(VERSION, 2), (0, 2), (DEFLATE, 2), (0, 2), (FIRST_OF_JANUARY_1980, 2)]),
            fields(&sizes),
        ]
        .concat();
        let offset = fields(&[(0, 2), (0, 2), (0, 2), (0, 4), (entries.len() as u32, 4)]);
        directory.extend(
            [b"PK\x01\x02", &fields(&[(VERSION, 2)])[..], &header, &offset, name.as_bytes()].concat(),
        );
        entries.extend([b"PK\x03\x04", &header[..], name.as_bytes(), &packed].concat());
    }
    let count = files.len() as u32;
    let end = fields(&[
        (0, 4),
        (count, 2),
        (count, 2),
        (directory.len() as u32, 4),
        (entries.len() as u32, 4),
        (0, 2),
    ]);
    [&entries[..], &directory, b"PK\x05\x06", &end].concat()
}
