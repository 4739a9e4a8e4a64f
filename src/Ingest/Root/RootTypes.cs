namespace GofStream.Ingest;

/// <summary>ROOT's three ways of naming a type of number.</summary>
internal static class RootTypes
{
    /// <summary>The type with this code in streamer information.</summary>
    public static NumberType? OfCode(int code) => code switch
    {
        1 => NumberType.Int8,
        2 => NumberType.Int16,
        3 or 6 => NumberType.Int32,
        4 or 16 => NumberType.Int64,
        5 => NumberType.Float32,
        8 => NumberType.Float64,
        11 or 18 => NumberType.UInt8,
        12 => NumberType.UInt16,
        13 or 15 => NumberType.UInt32,
        14 or 17 => NumberType.UInt64,
        _ => null,
    };

    /// <summary>The type of a TArray or TLeaf whose class ends in these letters.</summary>
    public static NumberType? OfSuffix(string suffix, bool isUnsigned = false) => suffix switch
    {
        "B" or "C" or "O" => isUnsigned ? NumberType.UInt8 : NumberType.Int8,
        "S" => isUnsigned ? NumberType.UInt16 : NumberType.Int16,
        "I" => isUnsigned ? NumberType.UInt32 : NumberType.Int32,
        "L" or "L64" or "G" => isUnsigned ? NumberType.UInt64 : NumberType.Int64,
        "F" => NumberType.Float32,
        "D" => NumberType.Float64,
        _ => null,
    };

    /// <summary>The type with this name in C++.</summary>
    public static NumberType? OfName(string name) => name switch
    {
        "char" or "signed char" or "Char_t" or "int8_t" => NumberType.Int8,
        "unsigned char" or "UChar_t" or "uint8_t" or "bool" or "Bool_t" => NumberType.UInt8,
        "short" or "Short_t" or "int16_t" => NumberType.Int16,
        "unsigned short" or "UShort_t" or "uint16_t" => NumberType.UInt16,
        "int" or "Int_t" or "int32_t" => NumberType.Int32,
        "unsigned int" or "unsigned" or "UInt_t" or "uint32_t" => NumberType.UInt32,
        "long" or "long long" or "Long_t" or "Long64_t" or "int64_t" => NumberType.Int64,
        "unsigned long" or "unsigned long long" or "ULong_t" or "ULong64_t" or "uint64_t" => NumberType.UInt64,
        "float" or "Float_t" or "Double32_t" => NumberType.Float32,
        "double" or "Double_t" => NumberType.Float64,
        _ => null,
    };
}
