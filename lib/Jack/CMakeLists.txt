jackc_add_part(Jack USES VM)
