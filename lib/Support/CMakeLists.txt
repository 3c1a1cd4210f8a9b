jackc_add_part(Support)
