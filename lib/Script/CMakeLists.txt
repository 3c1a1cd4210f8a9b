jackc_add_part(Script USES Emulator)
